#include "unitex/cassys/apply.h"

#include "unitex/locate/flags.h"
#include "unitex/locate/lexicon.h"

/* The letters of the flags of Locate that would take the place of what Cassys itself decides. */
#define NOT_FOR_A_CASCADE "taIMRndkqVh"

struct application {
    const struct cassys_input *input;
    struct arguments locate; /* from --locate_argument */
    variable_vector injected;
    struct match_options options;
    struct alphabet *alphabet;
    struct snt_lexicon lexicon;
    struct vocabulary vocabulary;
};

bool cassys_parse_passed(struct arguments *passed, const struct tool_call *call, const char *flag,
                         const struct syntax *syntax, struct error *error)
{
    VECTOR(const char *) words = {0};
    size_t index = 0;
    for (const char *word; (word = arguments_next(&call->arguments, flag, &index));) {
        vector_push(&words, word);
    }
    bool read =
        arguments_parse(passed, syntax, words.count, (char *const *)(void *)words.items, error) &&
        (passed->operands.count == 0 ||
         error_input(error, "'%s' is not a flag", passed->operands.items[0]));
    free((void *)words.items);
    return read || error_within(error, "--%s", flag);
}

static bool read_locate_flags(struct application *job, struct error *error)
{
    const struct syntax syntax = {.tables = {locate_flags, tool_flags}, .abbreviations = true};
    if (!cassys_parse_passed(&job->locate, job->input->call, "locate_argument", &syntax, error)) {
        return false;
    }
    bool read = true;
    for (size_t i = 0; read && i < job->locate.settings.count; i++) {
        const struct flag *flag = job->locate.settings.items[i].flag;
        if (flag->refused != NULL || strchr(NOT_FOR_A_CASCADE, flag->letter)) {
            read =
                error_set(error, ERROR_UNSUPPORTED, "lacis takes no --%s in a cascade", flag->name);
        }
    }
    return (read && locate_flags_read(&job->locate, &job->injected, &job->options, error)) ||
           error_within(error, "--locate_argument");
}

static struct match_options choose_options(const struct application *job)
{
    const struct tool_call *call = job->input->call;
    struct match_options options = job->options;
    if (!arguments_has(&job->locate, "negation_operator")) {
        options.minus_negates = arguments_choice(&call->arguments, "negation_operator", 0) % 2 == 1;
    }
    options.morphology = (const struct dictionary *const *)job->lexicon.morphology.items;
    options.morphology_count = job->lexicon.morphology.count;
    options.traits = &job->lexicon.traits;
    options.memory = call->memory;
    return options;
}

static bool read_morphology(struct application *job, const struct arguments *arguments,
                            struct error *error)
{
    size_t index = 0;
    for (const char *paths; (paths = arguments_next(arguments, "morpho", &index));) {
        if (!snt_lexicon_add_morphology(&job->lexicon, paths, &job->input->call->decoding, error)) {
            return false;
        }
    }
    return true;
}

static bool read_lexicon(struct application *job, struct error *error)
{
    const struct tool_call *call = job->input->call;
    job->alphabet =
        alphabet_read(arguments_value(&call->arguments, "alphabet"), &call->decoding, error);
    job->lexicon.lexicon.alphabet = job->alphabet;
    job->lexicon.lexicon.by_character =
        job->input->by_character ||
        arguments_last_of(&job->locate, "word_by_word|char_by_char", 0) == 1;
    return job->alphabet != NULL && read_morphology(job, &call->arguments, error) &&
           read_morphology(job, &job->locate, error) &&
           snt_lexicon_read(&job->lexicon, job->input->text, job->input->folder, true,
                            &call->decoding, error);
}

/* The cascade needs a vocabulary that it can search and add to. */
static bool copy_vocabulary(struct application *job, struct error *error)
{
    const struct vocabulary *listed = &job->input->text->vocabulary;
    for (uint32_t type = 0; type < vocabulary_count(listed); type++) {
        if (vocabulary_add(&job->vocabulary, vocabulary_text(listed, type)) != type) {
            return error_input(error, "%stokens.txt:%u: this token is listed twice",
                               job->input->folder, type + 2);
        }
    }
    return true;
}

static bool run_cascade(struct application *job, struct match_list *changes, struct error *error)
{
    struct cascade_options options = {.lexicon = &job->lexicon.lexicon,
                                      .compiling.decoding = job->input->call->decoding,
                                      .match = choose_options(job),
                                      .one_text = true};
    struct cascade *cascade = cascade_load(job->input->list, &options, error);
    if (cascade == NULL) {
        return false;
    }
    struct glossary glossary = glossary_start(options.lexicon, &job->vocabulary);
    struct cascade_runner *runner = cascade_runner_new(cascade, &job->vocabulary, &glossary);
    bool done = cascade_rewrite(runner, job->input->text->tokens, 0, changes, error);
    cascade_runner_free(runner);
    glossary_free(&glossary);
    cascade_free(cascade);
    return done;
}

bool cassys_apply(const struct cassys_input *input, struct match_list *changes, struct error *error)
{
    struct application job = {.input = input};
    bool done = read_locate_flags(&job, error) && read_lexicon(&job, error) &&
                copy_vocabulary(&job, error) && run_cascade(&job, changes, error);
    vocabulary_free(&job.vocabulary);
    snt_lexicon_free(&job.lexicon);
    alphabet_free(job.alphabet);
    vector_free(&job.injected);
    arguments_free(&job.locate);
    return done;
}
