/* Fst2List: the paths of a grammar, each as far as its first loop. */
#include "base/utf8.h"
#include "io/path.h"
#include "unitex/graph/path_lines.h"
#include "unitex/outputs.h"
#include "unitex/tool.h"

#include <inttypes.h>
#include <stdio.h>

static const struct flag flags[] = {
    {'o', "output", "FILE", "where to write; by default GRAMMAR.txt", NULL},
    {'S', "print", NULL, "write on standard output", NULL},
    {'a', "ignore_outputs", "s|m", "s lists the inputs alone (the default); m is refused", NULL},
    {'t', "allow_outputs", "s|m", "s lists the outputs too; m is refused", NULL},
    {'f', "output_format", "s|a", "the outputs after all the inputs (s), or each after its own (a)",
     NULL},
    {'p', "paths_print_mode", "s|f|d",
     "f follows calls (the default); s lists each graph, in GRAMMARautolst.txt; d is refused",
     NULL},
    {'l', "limit", "N", "stop after N lines", NULL},
    {'i', "stop_subgraph", "NAME", "end a path where it calls this graph; may be repeated", NULL},
    {'Q', "stop_mark", "NAME", "end a path at the label <NAME>", NULL},
    {'s', "lr_delimiters", "LEFT[,RIGHT]", "what to put round each item", NULL},
    {'g', "io_separator", "TEXT", "what to put between input and output", NULL},
    {'r', "cycles_format", "s|l|x", "x, then LEFT,RIGHT to put round a loop; s and l are refused",
     NULL},
    {'m', "word_mode", NULL, "join the letters of a grammar that reads them one by one", NULL},
    {'c', "unicode", "NAME=0xCODE", "show the label <NAME> as this character; may be repeated",
     NULL},
    {'v', "verbose", NULL, "count the paths", NULL},
    {'d', "disable_loop_check", NULL, "accepted; loops cost nothing to find", NULL},
    {'D', "morpho", "FILE", "accepted, unless a morphological block has a mask to look up", NULL},
    {'E', "elg_extensions_path", "FOLDER", "accepted; no extension is called", NULL},
    {'P', "make_dictionary", NULL, "write the entries of a dictionary graph", "such listing"},
    {'K', "korean", NULL, "the grammar is Korean", "Korean mode"},
    {0},
};

struct path_listing {
    const struct tool_call *call;
    const char *path;
    struct grammar *grammar;
    bool by_graph;
    uint64_t limit;
    struct arena strings;
    struct path_options options;
    uint8_t *treatments;
    struct path_walk walk;
    struct path_items items;
    struct path_line line;
    struct writer out;
};

/* Double quotes are dropped, since the IDEs send theirs. A backslash protects a character. */
static struct span plain_text(struct path_listing *job, struct span given)
{
    struct buffer text = {0};
    while (given.size > 0) {
        buffer_add_unescaped(&text, span_take_field(&given, '"'));
    }
    struct span kept = arena_copy(&job->strings, buffer_span(&text));
    buffer_free(&text);
    return kept;
}

/* The last comma parts the two. */
static struct delimiters read_delimiters(struct path_listing *job, const char *given)
{
    struct span text = span_of(given);
    size_t comma = text.size;
    for (size_t at = 0; (at += span_find_unescaped(span_from(text, at), ",")) < text.size; at++) {
        comma = at;
    }
    struct span left = span_take(&text, comma);
    return (struct delimiters){plain_text(job, left), plain_text(job, text)};
}

static void set_stop_mark(struct path_listing *job, const char *name)
{
    char *label = memory_format("<%s>", name);
    job->options.last_input = plain_text(job, span_of(label));
    free(label);
}

/* -r, and the old -s0 and -ss, take a second word, which was parsed as an operand. */
static bool read_texts(struct path_listing *job, struct error *error)
{
    const struct arguments *arguments = &job->call->arguments;
    struct line_layout *layout = &job->line.layout;
    size_t operand = 0;
    for (size_t i = 0; i < arguments->settings.count; i++) {
        char letter = arguments->settings.items[i].flag->letter;
        const char *value = arguments->settings.items[i].value;
        bool old = letter == 's' && (strcmp(value, "0") == 0 || strcmp(value, "s") == 0);
        if (old || letter == 'r') {
            letter = (char)(!old ? 'r' : value[0] == '0' ? 'g' : 'Q');
            bool given = operand + 1 < arguments->operands.count;
            value = given ? arguments->operands.items[operand++] : "";
        }
        if (letter == 's' || letter == 'r') {
            *(letter == 's' ? &layout->items : &layout->loops) = read_delimiters(job, value);
        } else if (letter == 'g') {
            layout->separator = plain_text(job, span_of(value));
        } else if (letter == 'Q') {
            set_stop_mark(job, value);
        }
    }
    job->path = arguments->operands.items[operand];
    return operand + 1 == arguments->operands.count ||
           error_input(error, "expected one grammar; see --help");
}

static bool read_options(struct path_listing *job, struct error *error)
{
    const struct arguments *arguments = &job->call->arguments;
    if (arguments_choice(arguments, "ignore_outputs|allow_outputs", 0) != 0 ||
        arguments_choice(arguments, "paths_print_mode", 0) == 2 ||
        arguments_choice(arguments, "cycles_format", 2) != 2) {
        return error_set(error, ERROR_UNSUPPORTED, "lacis has no -a m, -t m, -p d, -r s or -r l");
    }
    job->by_graph = arguments_choice(arguments, "paths_print_mode", 1) == 0;
    job->limit = UINT64_MAX;
    job->line.layout = (struct line_layout){
        .outputs = arguments_last_of(arguments, "ignore_outputs|allow_outputs", 0) == 1,
        .alternate = arguments_choice(arguments, "output_format", 0) == 1,
        .by_letters = arguments_has(arguments, "word_mode") &&
                      (!job->by_graph || arguments_has(arguments, "disable_loop_check")),
    };
    return arguments_number(arguments, "limit", 0, INT64_MAX, &job->limit, error) &&
           read_texts(job, error);
}

static void treat_calls(struct path_listing *job)
{
    const struct grammar *grammar = job->grammar;
    job->treatments = memory_zeroed(grammar->graphs.count, 1);
    memset(job->treatments, job->by_graph ? CALL_IS_NAMED : CALL_IS_ENTERED, grammar->graphs.count);
    size_t index = 0;
    for (const char *name; !job->by_graph && (name = arguments_next(&job->call->arguments,
                                                                    "stop_subgraph", &index));) {
        uint32_t graph = grammar_find_graph(grammar, span_of(name));
        if (graph != NONE) {
            job->treatments[graph] = CALL_ENDS_PATH;
        } else {
            warnings_add(&job->call->decoding.warnings, "%s has no graph %s", job->path, name);
        }
    }
}

static bool replace_symbols(struct path_listing *job, struct error *error)
{
    size_t index = 0;
    for (const char *given; (given = arguments_next(&job->call->arguments, "unicode", &index));) {
        struct span code = span_of(given);
        struct span name = span_take_field(&code, '=');
        char *end = NULL;
        unsigned long character = strtoul(code.data, &end, span_starts_with(code, "0x") ? 16 : 10);
        if (*end != '\0' || character == 0 || character > UTF8_LAST) {
            return error_input(error, "--unicode takes a name and a code, as in SS=0xDF, not '%s'",
                               given);
        }
        for (size_t i = 0; i < job->grammar->labels.count; i++) {
            struct label *label = &job->grammar->labels.items[i];
            if (label->kind != LABEL_TOKEN && span_starts_with(label_input(label), "<") &&
                span_equals(label_name(label), name)) {
                struct buffer line = {0};
                buffer_add_byte(&line, '@');
                buffer_add_character(&line, (uint32_t)character);
                buffer_add(&line, span_from(label->line, label->input_end));
                *label = label_parse(arena_copy(&job->strings, buffer_span(&line)));
                buffer_free(&line);
            }
        }
    }
    return true;
}

/* Given dictionaries, Unitex puts their words in the place of such a mask. */
static bool check_masks(const struct path_listing *job, struct error *error)
{
    for (size_t i = 0; i < job->items.list.count; i++) {
        const struct path_item *item = &job->items.list.items[i];
        enum label_kind kind = item->label != NULL ? item->label->kind : LABEL_EPSILON;
        if (item->in_block &&
            (kind == LABEL_MASK || (kind >= LABEL_DIC && kind <= LABEL_COMPOUND_DIC)) &&
            arguments_has(&job->call->arguments, "morpho")) {
            return error_set(error, ERROR_UNSUPPORTED, "-D: lacis does not list the words of %.*s",
                             SPAN_ARGUMENTS(item->input));
        }
    }
    return true;
}

/* The limit is for each graph, and the first that reaches it ends the list. */
static bool list_graph(struct path_listing *job, uint32_t graph, bool *full, struct error *error)
{
    struct span name = grammar_graph_name(job->grammar, graph);
    uint64_t paths = 0;
    uint64_t loops = 0;
    uint64_t lines = 0;
    if (job->by_graph) {
        writer_format_line(&job->out, "[%u th automaton %.*s]", graph + 1, SPAN_ARGUMENTS(name));
    }
    path_walk_restart(&job->walk, graph, 0);
    for (enum path_end end;
         lines < job->limit && (end = path_walk_next(&job->walk)) != PATH_NONE;) {
        ++*(end == PATH_LOOPS ? &loops : &paths);
        if (end == PATH_LOOPS && job->by_graph) {
            continue;
        }
        path_items_read(&job->items, &job->walk);
        if (!check_masks(job, error) || !writer_check(&job->out, error)) {
            return false;
        }
        path_line_spell(&job->line, &job->items, end, job->walk.loop_start);
        writer_add_line(&job->out, buffer_span(&job->line.text));
        lines++;
    }
    *full = lines == job->limit;
    char *totals = memory_format(" automaton %.*s%s %" PRIu64 " paths, %" PRIu64
                                 " path stopped by cycle, 0 path overflows",
                                 SPAN_ARGUMENTS(name), job->by_graph ? "," : " :", paths, loops);
    if (job->by_graph && !*full) {
        writer_add_line(&job->out, span_of(totals));
    } else if (!job->by_graph && arguments_has(&job->call->arguments, "verbose")) {
        puts(totals);
    }
    free(totals);
    return true;
}

static bool open_result(struct path_listing *job, struct error *error)
{
    const struct arguments *arguments = &job->call->arguments;
    if (arguments_last_of(arguments, "output|print", 0) == 1) {
        return writer_open(&job->out, NULL, (struct text_format){0}, error);
    }
    const char *named = arguments_value(arguments, "output");
    char *made = path_with_extension(named != NULL ? named : job->path,
                                     job->by_graph ? "autolst.txt" : ".txt");
    bool opened = writer_open(&job->out, named != NULL && !job->by_graph ? named : made,
                              job->call->format, error);
    free(made);
    return opened;
}

static bool write_paths(struct path_listing *job, struct error *error)
{
    treat_calls(job);
    job->options.grammar = job->grammar;
    job->options.treatments = job->treatments;
    path_walk_start(&job->walk, &job->options);
    bool done = open_result(job, error);
    bool full = false;
    for (uint32_t graph = 0;
         done && !full && graph < (job->by_graph ? job->grammar->graphs.count : 1); graph++) {
        done = list_graph(job, graph, &full, error);
    }
    return outputs_end((struct writer *[]){&job->out}, 1, done, error);
}

static bool run(const struct tool_call *call, struct error *error)
{
    struct path_listing job = {.call = call};
    job.grammar =
        read_options(&job, error) ? grammar_read_fst2(job.path, &call->decoding, error) : NULL;
    bool done = job.grammar != NULL && replace_symbols(&job, error) && write_paths(&job, error);
    path_line_free(&job.line);
    path_items_free(&job.items);
    path_walk_free(&job.walk);
    free(job.treatments);
    arena_free(&job.strings);
    grammar_free(job.grammar);
    return done;
}

const struct tool fst2list_tool = {
    .syntax = {.name = "Fst2List",
               .operands = "GRAMMAR.fst2",
               .summary = "List the paths of a grammar",
               .details = "A path that loops is listed as far as the loop. 'lacis list' follows "
                          "loops, and gives the shortest paths first.",
               .tables = {flags, tool_flags}},
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .run = run,
};
