/* lacis parse: whole sentences, one to a line. */
#include "base/limit.h"
#include "cli/job/job.h"
#include "compile/load.h"
#include "io/path.h"
#include "language/view.h"
#include "parse/dependency/treebank.h"
#include "parse/labeller.h"
#include "parse/parser.h"
#include "parse/print/results.h"
#include "text/escape.h"

#include <stdio.h>

static const struct flag parse_flags[] = {
    {'a', "algorithm", ALGORITHM_NAMES, "how to parse; the default suits the grammar", NULL},
    {0, "outputs", "strings|trie|none|forest", "how an RTNSO's outputs are kept (forest)", NULL},
    {'c', "count", NULL, "write the exact number of analyses of each sentence", NULL},
    {0, "limit", "K", "write only the first K analyses of each sentence", NULL},
    {0, "forest", NULL, "write the shared forest instead of its trees", NULL},
    {0, "format", RESULT_FORMAT_NAMES, "how to write analyses; text is what an RTNSO writes", NULL},
    {0, "trace", NULL, "show the chart or the stack on standard error", NULL},
    {0, "letters", NULL, "make each letter a token, so that aabb is four", NULL},
    {0, "words", NULL, "take words as the spaces part them, in their case, as NLTK does", NULL},
    {0, "max-steps", "N", "stop a sentence that takes more steps (20000000)", NULL},
    {'o', "output", "FILE", "write to FILE instead of standard output", NULL},
    {0},
};

struct parsing {
    const struct arguments *arguments;
    struct parser_options options;
    struct result_options writing;
    struct language *language;
    struct parser parser;
    struct results results;
    const char *name; /* of the input */
    bool rejected;
};

static void print_trace(void *context, struct span line)
{
    (void)context;
    struct buffer shown = {0};
    escape_add(&shown, line, ESCAPE_SCREEN);
    fprintf(stderr, "%s\n", buffer_string(&shown));
    buffer_free(&shown);
}

static bool refuse_with(const struct arguments *arguments, const char *flag, const char *rival,
                        struct error *error)
{
    return !arguments_has(arguments, flag) || !arguments_has(arguments, rival) ||
           error_input(error, "--%s does not go with --%s", flag, rival);
}

static bool check_store(const struct parsing *run, struct error *error)
{
    const struct parser_options *options = &run->options;
    if (options->store == STORE_FOREST) {
        return true;
    }
    const char *store = arguments_value(run->arguments, "outputs");
    if (options->formalism > FORMALISM_CONTEXT_FREE ||
        options->algorithm > ALGORITHM_BREADTH_FIRST) {
        return error_input(error, "--outputs %s is for an RTNSO, with earley or breadth-first",
                           store);
    }
    if (run->writing.forest || run->writing.format != RESULT_TEXT) {
        return error_input(error, "--outputs %s keeps no trees; use --outputs forest", store);
    }
    return options->store != STORE_NONE || (!run->writing.count && run->writing.limit == 0) ||
           error_input(error, "--outputs none keeps no analyses to count or to list");
}

static bool read_options(struct parsing *run, struct error *error)
{
    const struct arguments *arguments = run->arguments;
    enum formalism formalism = formalism_of(arguments->operands.items[0]);
    struct parser_options *options = &run->options;
    *options = (struct parser_options){
        .formalism = formalism,
        .algorithm = (enum algorithm)arguments_choice(arguments, "algorithm",
                                                      (int)formalism_default_algorithm(formalism)),
        .store = (enum output_store)arguments_choice(arguments, "outputs", STORE_FOREST),
        .parse.trace = arguments_has(arguments, "trace") ? print_trace : NULL,
        .warnings = command_warnings};
    options->parse.most_steps = MIN(MIN(limit_raised(PARSE_DEFAULT_STEPS), PARSE_MOST_STEPS),
                                    limit_memory(0) / PARSE_STEP_BYTES);
    bool has_heads = formalism == FORMALISM_DEPENDENCY || formalism == FORMALISM_TREEBANK;
    struct result_options *writing = &run->writing;
    *writing = (struct result_options){.count = arguments_has(arguments, "count"),
                                       .forest = arguments_has(arguments, "forest"),
                                       .verdict = options->store == STORE_NONE};
    int usual = has_heads && !writing->forest ? RESULT_CONLLU : RESULT_BRACKETS;
    writing->format = (enum result_format)arguments_choice(
        arguments, "format", options->store != STORE_FOREST ? RESULT_TEXT : usual);
    if (writing->format == RESULT_CONLLU && !has_heads) {
        return error_input(error, "--format conllu is for dependency grammars and treebanks");
    }
    if (writing->format == RESULT_TEXT && formalism > FORMALISM_CONTEXT_FREE) {
        return error_input(error, "--format text is for an RTNSO: this grammar writes nothing");
    }
    if (writing->forest && (writing->format == RESULT_TEXT || writing->format == RESULT_CONLLU)) {
        return error_input(error, "--forest is written as brackets, xml, dot or svg");
    }
    if (arguments_has(arguments, "words") &&
        (formalism == FORMALISM_NETWORK || formalism == FORMALISM_TREEBANK)) {
        return error_input(
            error, "--words is for a file of rules: a graph or a treebank has its own tokens");
    }
    bool good = refuse_with(arguments, "words", "letters", error) &&
                formalism_check(formalism, options->algorithm, error) &&
                arguments_number(arguments, "limit", 1, UINT64_MAX, &writing->limit, error) &&
                arguments_number(arguments, "max-steps", 1, PARSE_MOST_STEPS,
                                 &options->parse.most_steps, error) &&
                refuse_with(arguments, "count", "limit", error) &&
                refuse_with(arguments, "count", "format", error) &&
                refuse_with(arguments, "count", "forest", error) &&
                refuse_with(arguments, "forest", "limit", error) && check_store(run, error);
    options->parse.enough = writing->limit;
    return good;
}

static bool report(struct parsing *run, const struct parse *parse,
                   const struct result_source *source, struct error *error)
{
    if (!results_add(&run->results, parse, source, error)) {
        return false;
    }
    /* So that a rejection shows after the answers before it. */
    writer_flush(&run->results.writer);
    if (!parse->accepted) {
        struct buffer why = {0};
        escape_add(&why, source->rejection, ESCAPE_SCREEN);
        fprintf(stderr, "lacis: %s:%zu: %s\n", run->name, source->line, buffer_string(&why));
        buffer_free(&why);
        run->rejected = true;
    }
    return true;
}

static bool follow_treebank(struct parsing *run, struct span text, struct error *error)
{
    struct treebank treebank = {.lines = {.rest = text}, .name = run->name};
    bool good = true;
    while (good && (good = treebank_next(&treebank, error)) && treebank.words.count > 0) {
        struct oracle oracle = treebank_oracle(&treebank);
        struct parse parse = {.sentence = &treebank.sentence, .options = run->options.parse};
        struct buffer why = {0};
        size_t line = treebank.words.items[0].line;
        good = projective_parse(&oracle, &treebank.legend, &parse, error);
        if (good && !parse.accepted) {
            line = treebank_add_crossing(&why, &treebank);
        }
        struct result_source source = {&treebank.legend, line, buffer_span(&why), treebank.source};
        good = (good && report(run, &parse, &source, error)) ||
               error_within(error, "%s:%zu", run->name, line);
        buffer_free(&why);
        parse_free(&parse);
    }
    treebank_free(&treebank);
    return good;
}

static bool parse_sentence(struct parsing *run, struct sentence *sentence, size_t line,
                           struct error *error)
{
    parser_read_terminals(&run->parser, sentence);
    struct parse parse;
    struct buffer why = {0};
    bool good = parser_run(&run->parser, sentence, &parse, error);
    if (good && !parse.accepted) {
        parse_add_rejection(&why, &parse);
    }
    struct result_source source = {run->parser.legend, line, buffer_span(&why), SPAN("")};
    good = good && report(run, &parse, &source, error);
    buffer_free(&why);
    parse_free(&parse);
    return good;
}

static bool parse_lines(struct parsing *run, struct span text, struct error *error)
{
    struct match_options options = {.warnings = command_warnings};
    if (!language_adopt(run->language, run->parser.grammar, &options, error)) {
        return false;
    }
    struct program *program =
        program_compile(run->parser.grammar, &run->language->lexicon, &options, error);
    if (program == NULL) {
        return false;
    }
    struct view *view = view_new(run->language);
    struct labeller labeller;
    labeller_start(&labeller, program, view_glossary(view));
    struct sentence sentence = {0};
    struct lines lines = {.rest = text};
    /* Blank lines only part sentences, but an input that has nothing else is the empty sentence. */
    bool blank = span_trim(text).size == 0;
    bool good = true;
    for (struct span line; good && run->results.writer.failure == 0 && lines_next(&lines, &line);) {
        if (span_trim(line).size > 0 || (blank && lines.number == 1)) {
            good = view_read(view, line, error);
            /* Dictionary graphs give each text entries of its own. */
            if (language_has_graphs(run->language)) {
                labeller_free(&labeller);
                labeller_start(&labeller, program, view_glossary(view));
            }
            if (good && run->options.spelling.words) {
                labeller_read_words(&labeller, view_vocabulary(view), line, &sentence);
            } else if (good) {
                labeller_read(&labeller, view_tokens(view), &sentence);
            }
            good = (good && classifier_check(&labeller.classifier, error) &&
                    parse_sentence(run, &sentence, lines.number, error)) ||
                   error_within(error, "%s:%zu", run->name, lines.number);
        }
    }
    sentence_free(&sentence);
    labeller_free(&labeller);
    view_free(view);
    program_free(program);
    return good;
}

static bool open_parser(struct parsing *run, const char *path, struct error *error)
{
    struct language *language = run->language;
    bool letters = language->lexicon.by_character;
    if (run->options.formalism == FORMALISM_NETWORK) {
        struct compile_options options = language_compile_options(language);
        struct grammar *grammar = grammar_load(path, &options, error);
        return parser_open_network(&run->parser, grammar, &run->options, error);
    }
    /* What a .cfg writes as an RTNSO is its markup. */
    bool markup = run->writing.format == RESULT_TEXT && run->options.store != STORE_NONE;
    run->options.spelling =
        (struct cfg_options){language->alphabet, letters, markup,
                             arguments_has(run->arguments, "words"), &command_warnings};
    if (markup && run->options.algorithm > ALGORITHM_BREADTH_FIRST) {
        return error_input(error, "--format text is for an RTNSO, with earley or breadth-first");
    }
    struct file file = {0};
    bool good = file_read_text(&file, path, &language->decoding, error) &&
                parser_open_rules(&run->parser, file.content, path, &run->options, error);
    file_close(&file);
    return good;
}

static bool parse_input(struct parsing *run, struct error *error)
{
    const struct arguments *arguments = run->arguments;
    const char *path = arguments->operands.items[0];
    bool treebank = run->options.formalism == FORMALISM_TREEBANK;
    if (treebank && (arguments->operands.count > 1 || arguments_has(arguments, "letters") ||
                     arguments_has(arguments, "lang") || arguments_has(arguments, "dict"))) {
        return error_input(error, "a treebank holds its own sentences and tokens: it takes no "
                                  "other file, --letters, --lang or --dict");
    }
    run->language = job_open_language(arguments, error);
    if (run->language == NULL || !(treebank || open_parser(run, path, error))) {
        return false;
    }
    struct decoding decoding = run->language->decoding;
    decoding.compose = !treebank; /* whose lines are written back as they are */
    if (!treebank) {
        path = arguments->operands.count > 1 ? arguments->operands.items[1] : "-";
    }
    if (run->parser.network.writes && !run->writing.forest && !arguments_has(arguments, "format")) {
        run->writing.format = RESULT_TEXT;
    }
    bool piped = strcmp(path, "-") == 0;
    run->name = piped ? "standard input" : path;
    struct file file = {0};
    bool good =
        file_read_text(&file, piped ? "/dev/stdin" : path, &decoding, error) &&
        results_open(&run->results, arguments_value(arguments, "output"), &run->writing, error) &&
        (treebank ? follow_treebank : parse_lines)(run, file.content, error) &&
        results_commit(&run->results, error);
    file_close(&file);
    return good;
}

static enum status run_parse(const struct arguments *arguments, struct error *error)
{
    if (arguments->operands.count < 1 || arguments->operands.count > 2) {
        error_describe(error, ERROR_INPUT, "parse takes a grammar, and at most one file");
        return STATUS_ERROR;
    }
    struct parsing run = {.arguments = arguments};
    bool good = read_options(&run, error) && parse_input(&run, error);
    results_free(&run.results);
    parser_free(&run.parser);
    language_free(run.language);
    if (!good) {
        return STATUS_ERROR;
    }
    return run.rejected ? STATUS_NOT_FOUND : STATUS_FOUND;
}

const struct command parse_command = {
    .syntax =
        {.name = "parse",
         .operands = "GRAMMAR [FILE]",
         .summary = "Parse whole sentences, and count, list or draw their analyses",
         .details =
             "Each line of FILE, or of standard input, is a sentence. The extension of "
             "GRAMMAR tells its kind: an RTNSO (.fst2, .grf), context-free rules in NLTK's "
             "notation (.cfg), a dependency grammar (.dep), a range concatenation grammar "
             "(.rcg) or a tree-adjoining grammar (.tag). A treebank (.conllu) is its own "
             "input: the projective parser rebuilds each of its trees.\n\n"
             "The exit status is 0 if every sentence is accepted, 1 if one is rejected, and 2 "
             "after an error. A rejection says where it failed and what was expected.",
         .tables = {parse_flags, language_flags, command_flags}},
    .run = run_parse,
};
