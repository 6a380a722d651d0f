/* Cassys: applies a cascade to a _snt folder. */
#include "io/path.h"
#include "unitex/cassys/apply.h"
#include "unitex/cassys/results.h"

#include <stdio.h>
#include <time.h>

static const struct flag flags[] = {
    {'t', "text", "TEXT.SNT", "the text, already tokenised", NULL},
    {'a', "alphabet", "FILE", "the alphabet", NULL},
    {'l', "transducers_list", "FILE.CSC", "the list of graphs", NULL},
    {'s', "transducer_file", "GRAPH", "a graph, in the place of a list; may be repeated", NULL},
    {'m', "transducer_policy", "MODE", "MERGE or REPLACE, for the graph before it", NULL},
    {'r', "transducer_dir", "DIR/", "what to put before the path of each graph", NULL},
    {'w', "morpho", "DICTIONARIES", "for morphological mode, parted by semicolons", NULL},
    {'g', "negation_operator", "tilde|minus|~|-", "what forbids a code in a mask", NULL},
    {'O', "produce_offsets_file", NULL, "write the offsets of each result", NULL},
    {'$', "input_offsets", "FILE", "the same, building on these offsets", NULL},
    {'f', "uima", "FILE", "the same, from the original text, given Tokenize's offsets", NULL},
    {'L', "locate_argument", "FLAG", "a flag of Locate, for every graph", NULL},
    {'C', "concord_argument", "FLAG", "a flag of Concord: only --no_convert_lf_to_crlf or --thai",
     NULL},
    {'p', "working_dir", "DIR", "leave the _snt folder as it is; nothing is written to DIR", NULL},
    {'v', "translate_path_separator_to_native", NULL, "always in force", NULL},
    {'i', "in_place", NULL, "no effect, since there are no working files", NULL},
    {'b', "cleanup_working_files", NULL, "no effect, for the same reason", NULL},
    {'d', "no_create_directory", NULL, "no effect, for the same reason", NULL},
    {'N', "no_dump_token_graph", NULL, "always in force", NULL},
    {'c', "display_time", NULL, "tell how long the cascade took", NULL},
    {'T', "tokenize_argument", "FLAG", "a flag of Tokenize: only --char_by_char or --word_by_word",
     NULL},
    {'u', "dump_token_graph", NULL, "draw the history of the tokens", "history of the tokens"},
    {'n', "realign_token_graph_pointer", NULL, "no effect without that drawing", NULL},
    {'x', "standoff", "[TEMPLATE]", "list the entities for ISTEX", "stand-off list"},
    {0, "lang", "LANGUAGE", "the language of that list", "stand-off list"},
    {0},
};

struct cassys_job {
    const struct tool_call *call;
    const char *text_path;
    char *folder;
    struct cascade_list list;
    struct snt_text text;
    struct places places;
    struct match_list changes;
    bool crlf, by_character;
};

static bool list_named_graphs(const struct arguments *arguments, struct cascade_list *list,
                              struct error *error)
{
    for (size_t i = 0; i < arguments->settings.count; i++) {
        const struct setting *setting = &arguments->settings.items[i];
        if (setting->flag->letter == 's') {
            cascade_list_add(list, span_of(setting->value), (struct cascade_step){0});
        } else if (setting->flag->letter == 'm' &&
                   (list->steps.count == 0 ||
                    !cascade_list_parse_mode(span_of(setting->value),
                                             &vector_last(&list->steps).outputs))) {
            return error_input(error,
                               "--transducer_policy follows a graph, and takes MERGE or REPLACE, "
                               "not '%s'",
                               setting->value);
        }
    }
    for (size_t i = 0; i < list->steps.count; i++) {
        if (list->steps.items[i].outputs == OUTPUTS_IGNORE) {
            return error_input(error, "%s needs a --transducer_policy", list->steps.items[i].path);
        }
    }
    return true;
}

/* The prefix takes the place of a drive and of a leading slash. */
static void add_prefix(struct cascade_step *step, const char *prefix)
{
    const char *rest = step->path;
    rest += rest[0] != '\0' && rest[1] == ':' ? 2 : 0;
    rest += rest[0] == '/';
    char *path = memory_format("%s%s", prefix, rest);
    free(step->path);
    step->path = path;
}

static bool read_list(struct cassys_job *job, struct error *error)
{
    const struct tool_call *call = job->call;
    const char *path = NULL;
    if (arguments_has(&call->arguments, "transducer_file")) {
        if (arguments_has(&call->arguments, "transducers_list")) {
            warnings_add(&call->decoding.warnings, "--transducer_file takes the place of the list");
        }
        if (!list_named_graphs(&call->arguments, &job->list, error)) {
            return false;
        }
    } else if (!tool_require(call, "transducers_list", &path, error) ||
               !cascade_list_read(&job->list, path, &call->decoding, error)) {
        return false;
    }
    const char *prefix = arguments_value(&call->arguments, "transducer_dir");
    for (size_t i = 0; prefix != NULL && i < job->list.steps.count; i++) {
        add_prefix(&job->list.steps.items[i], prefix);
    }
    return true;
}

/* Of the flags of the tools that Unitex runs between two graphs, those that a cascade can follow.
 */
static const struct flag concord_flags[] = {
    {'L', "no_convert_lf_to_crlf", NULL, NULL, NULL},
    {'T', "thai", NULL, NULL, NULL},
    {0},
};
static const struct flag tokenize_flags[] = {
    {'c', "char_by_char", NULL, NULL, NULL},
    {'w', "word_by_word", NULL, NULL, NULL},
    {0},
};

static bool read_passed_flags(struct cassys_job *job, struct error *error)
{
    const struct syntax concord_syntax = {.tables = {concord_flags}, .abbreviations = true};
    const struct syntax tokenize_syntax = {.tables = {tokenize_flags}, .abbreviations = true};
    struct arguments concord = {0};
    struct arguments tokenize = {0};
    bool read =
        cassys_parse_passed(&concord, job->call, "concord_argument", &concord_syntax, error) &&
        cassys_parse_passed(&tokenize, job->call, "tokenize_argument", &tokenize_syntax, error);
    if (!read) {
        error->kind = ERROR_UNSUPPORTED;
    }
    job->crlf = !arguments_has(&concord, "no_convert_lf_to_crlf");
    job->by_character = arguments_last_of(&tokenize, "word_by_word|char_by_char", 0) == 1;
    arguments_free(&concord);
    arguments_free(&tokenize);
    return read;
}

static bool read_text(struct cassys_job *job, struct error *error)
{
    const struct decoding *decoding = &job->call->decoding;
    const char *originals = arguments_value(&job->call->arguments, "uima");
    job->folder = snt_folder_of(job->text_path);
    return snt_text_read(&job->text, job->folder, decoding, error) &&
           places_read_line_ends(&job->places, &job->text, job->folder, &decoding->warnings,
                                 error) &&
           (originals == NULL || places_read_originals(&job->places, originals,
                                                       job->text.tokens.count, decoding, error));
}

static bool write_results(const struct cassys_job *job, struct error *error)
{
    const struct arguments *arguments = &job->call->arguments;
    char *index_path = path_join(span_of(job->folder), "concord.ind");
    struct cassys_results results = {
        .call = job->call,
        .text_path = job->text_path,
        .index_path = arguments_has(arguments, "working_dir") ? NULL : index_path,
        .text = &job->text,
        .merge = {&job->places, job->crlf},
        .offsets = arguments_has(arguments, "produce_offsets_file|input_offsets|uima"),
        .input_offsets = arguments_value(arguments, "input_offsets"),
    };
    bool done = cassys_write_results(&results, &job->changes, error);
    free(index_path);
    return done;
}

static bool run(const struct tool_call *call, struct error *error)
{
    struct cassys_job job = {.call = call};
    bool done = tool_require(call, "text", &job.text_path, error) &&
                read_passed_flags(&job, error) && read_list(&job, error) &&
                read_text(&job, error) &&
                cassys_apply(&(struct cassys_input){call, &job.list, job.folder, &job.text,
                                                    job.by_character},
                             &job.changes, error) &&
                write_results(&job, error);
    if (done) {
        printf("%zu graphs rewrote %zu stretches of the text.\n", job.list.steps.count,
               job.changes.matches.count);
    }
    if (done && arguments_has(&call->arguments, "display_time")) {
        printf("time running cascade = %.3f sec\n", (double)clock() / CLOCKS_PER_SEC);
    }
    match_list_free(&job.changes);
    places_free(&job.places);
    snt_text_close(&job.text);
    cascade_list_free(&job.list);
    free(job.folder);
    return done;
}

const struct tool cassys_tool = {
    .syntax = {.name = "Cassys",
               .operands = "",
               .summary = "Apply a cascade of graphs, each to what the one before it wrote",
               .details = "Writes TEXT_csc.raw, where the outputs are lexical tags, and "
                          "TEXT_csc.txt, where those tags are XML. The cascade runs in memory, and "
                          "leaves no folder of steps.",
               .tables = {flags, tool_flags},
               .abbreviations = true},
    .run = run,
};
