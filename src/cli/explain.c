/* lacis explain. */
#include "match/explain/explain.h"
#include "base/utf8.h"
#include "cli/job/job.h"
#include "compile/load.h"
#include "emit/report/width.h"
#include "io/path.h"
#include "language/view.h"
#include "match/selector.h"
#include "text/escape.h"

enum { MOST_ENTRIES = 12, MOST_MATCHES = 20, MOST_EXPECTED = 20, MOST_INDENT = 20 };
enum { TOKEN_WIDTH = 18, LABEL_WIDTH = 30, READ_WIDTH = 24 };

struct account {
    const struct query *query;
    struct grammar *boxed; /* a debug build of the query's graph, or NULL */
    const struct grammar *grammar;
    struct view *view;
    struct explainer *explainer;
    struct explanation explanation;
    struct match_list matches;
    struct buffer out;   /* the current line */
    struct buffer shown; /* those before it */
};

static void end_line(struct account *account)
{
    struct buffer *out = &account->out;
    while (out->size > 0 && out->data[out->size - 1] == ' ') {
        out->size--;
    }
    escape_add(&account->shown, buffer_span(out), ESCAPE_SCREEN);
    buffer_add_byte(&account->shown, '\n');
    out->size = 0;
}

static void move_to_column(struct account *account, size_t column)
{
    size_t width = width_of(buffer_span(&account->out));
    buffer_format(&account->out, "%*s", (int)(MAX(column, width + 2) - width), "");
}

static void show_rest(struct account *account, size_t count, size_t most, size_t column)
{
    if (count > most) {
        move_to_column(account, column);
        buffer_format(&account->out, "and %zu more", count - most);
        end_line(account);
    }
}

static void add_tokens(struct account *account, uint64_t first, uint64_t end)
{
    struct tokens tokens = view_tokens(account->view);
    for (uint64_t i = first; i < end; i++) {
        buffer_add(&account->out, vocabulary_text(view_vocabulary(account->view), tokens.types[i]));
    }
}

static void show_phrase(struct account *account, uint32_t first, uint32_t end, uint32_t number)
{
    struct glossary *glossary = view_glossary(account->view);
    const struct phrase *phrase = glossary_phrase(glossary, number);
    if ((phrase->shape & SHAPE_SPACE) != 0 || (phrase->entry_count == 0 && end > first + 1)) {
        return;
    }
    buffer_add_string(&account->out, end > first + 1 ? "  + " : "  ");
    add_tokens(account, first, end);
    for (uint32_t i = 0; i < phrase->entry_count && i < MOST_ENTRIES; i++) {
        move_to_column(account, TOKEN_WIDTH);
        entry_add_line(&account->out, glossary_entry(glossary, phrase, i));
        end_line(account);
    }
    show_rest(account, phrase->entry_count, MOST_ENTRIES, TOKEN_WIDTH);
    if (phrase->entry_count == 0) {
        move_to_column(account, TOKEN_WIDTH);
        buffer_add_string(&account->out,
                          (phrase->shape & SHAPE_WORD) != 0 ? "(in no dictionary)" : "");
        end_line(account);
    }
}

static void show_tokens(struct account *account)
{
    struct tokens tokens = view_tokens(account->view);
    struct glossary *glossary = view_glossary(account->view);
    buffer_add_string(&account->out, "Tokens");
    end_line(account);
    for (uint32_t first = 0; first < tokens.count; first++) {
        uint32_t phrase = tokens.types[first];
        for (uint32_t end = first + 1; phrase != NONE; end++) {
            show_phrase(account, first, end, phrase);
            bool goes_on = (glossary_phrase(glossary, phrase)->shape & SHAPE_GOES_ON) != 0;
            phrase = goes_on && end < tokens.count
                         ? glossary_extend(glossary, phrase, tokens.types[end])
                         : NONE;
        }
    }
}

static void show_path(struct account *account)
{
    struct buffer *out = &account->out;
    buffer_format(out, "  %.*s", SPAN_ARGUMENTS(grammar_graph_name(account->grammar, 0)));
    if (account->explanation.shortened) {
        buffer_format(out, " (only the last %d moves)", EXPLAIN_MOST_MOVES);
    }
    end_line(account);
    for (size_t i = 0; i < account->explanation.path.count; i++) {
        const struct explained_move *move = &account->explanation.path.items[i];
        buffer_format(out, "%*s%.*s", 4 + 2 * (int)MIN(move->depth, MOST_INDENT), "",
                      SPAN_ARGUMENTS(move->label));
        move_to_column(account, LABEL_WIDTH);
        buffer_add(out, move->read);
        move_to_column(account, LABEL_WIDTH + READ_WIDTH);
        if (move->box != NONE) {
            buffer_format(out, "box %u  ", move->box);
        }
        if (move->wrote.size > 0) {
            buffer_format(out, "writes '%.*s'", SPAN_ARGUMENTS(move->wrote));
        }
        end_line(account);
    }
}

static bool show_matches(struct account *account, struct error *error)
{
    size_t count = account->matches.matches.count;
    for (size_t i = 0; i < count && i < MOST_MATCHES; i++) {
        const struct match *match = &account->matches.matches.items[i];
        if (!explain_match(account->explainer, match, &account->explanation, error)) {
            return false;
        }
        end_line(account);
        buffer_format(&account->out, "Match %zu of %zu: ", i + 1, count);
        add_tokens(account, match->start, match->end);
        end_line(account);
        show_path(account);
    }
    show_rest(account, count, MOST_MATCHES, 0);
    return true;
}

/* A label that many graphs expect is shown once, with the first of them. */
static void show_expected(struct account *account)
{
    const struct explained_move *moves = account->explanation.expected.items;
    struct interner labels = {0};
    id_vector firsts = {0};
    id_vector graph_counts = {0};
    struct table counted = {0};
    for (uint32_t i = 0; i < account->explanation.expected.count; i++) {
        uint32_t label = interner_add(&labels, moves[i].label);
        if (label == firsts.count) {
            vector_push(&firsts, i);
        }
        vector_lengthen(&graph_counts, firsts.count, 0);
        graph_counts.items[label] +=
            table_replace(&counted, table_pair(label, moves[i].graph), 0) == NONE;
    }
    for (size_t label = 0; label < firsts.count && label < MOST_EXPECTED; label++) {
        const struct explained_move *move = &moves[firsts.items[label]];
        buffer_format(&account->out, "  %.*s", SPAN_ARGUMENTS(move->label));
        move_to_column(account, LABEL_WIDTH);
        buffer_format(&account->out, "in %.*s",
                      SPAN_ARGUMENTS(grammar_graph_name(account->grammar, move->graph)));
        if (move->box != NONE) {
            buffer_format(&account->out, ", box %u", move->box);
        }
        if (graph_counts.items[label] > 1) {
            buffer_format(&account->out, ", and %u more", graph_counts.items[label] - 1);
        }
        end_line(account);
    }
    show_rest(account, firsts.count, MOST_EXPECTED, 0);
    interner_free(&labels);
    vector_free(&firsts);
    vector_free(&graph_counts);
    table_free(&counted);
}

static bool show_failure(struct account *account, struct error *error)
{
    struct explanation *attempt = &account->explanation;
    if (!explain_failure(account->explainer, attempt, error)) {
        return false;
    }
    end_line(account);
    bool moved = attempt->stop > attempt->start || attempt->path.count > 0;
    buffer_add_string(&account->out, moved ? "No match. The best attempt read: "
                                           : "No match. No path reads a single token.");
    struct tokens tokens = view_tokens(account->view);
    struct span next =
        attempt->stop < tokens.count
            ? vocabulary_text(view_vocabulary(account->view), tokens.types[attempt->stop])
            : SPAN("");
    add_tokens(account, attempt->start, attempt->stop);
    buffer_add(&account->out, span_slice(next, 0, attempt->stop_offset));
    end_line(account);
    if (moved) {
        show_path(account);
    }
    if (attempt->expected.count == 0) {
        return true;
    }
    if (next.size > 0) {
        buffer_format(&account->out, "At '%.*s' it expected:",
                      SPAN_ARGUMENTS(span_from(next, attempt->stop_offset)));
    } else {
        buffer_add_string(&account->out, "At the end of the text it expected:");
    }
    end_line(account);
    show_expected(account);
    return true;
}

static bool keep_match(void *context, const struct match *const *outputs, size_t count)
{
    (void)count;
    match_list_add_copy(context, outputs[0]);
    return true;
}

static bool find_matches(struct account *account, struct error *error)
{
    struct cursor *cursor = cursor_new(account->query->program, view_glossary(account->view));
    struct search search = {.tokens = view_tokens(account->view)};
    search.to = search.tokens.count;
    struct match_list found = {0};
    struct selector selector = {.options = &account->query->options,
                                .sink = {.accept = keep_match, .context = &account->matches}};
    bool done = cursor_search(cursor, &search, &found, error) == SEARCH_DONE &&
                selector_add(&selector, &found) && selector_finish(&selector);
    selector_free(&selector);
    match_list_free(&found);
    cursor_free(cursor);
    return done;
}

/* The query finds the matches, as it would for any command; a second build knows the boxes. */
static bool start_explainer(struct account *account, struct language *language, const char *path,
                            struct error *error)
{
    struct match_options options = account->query->options;
    options.warnings = (struct warnings){0};
    account->grammar = account->query->grammar;
    if (path != NULL && path_has_extension(path, ".grf")) {
        struct compile_options compile = language_compile_options(language);
        compile.debug = true;
        compile.decoding.warnings = options.warnings;
        account->grammar = account->boxed = grammar_load(path, &compile, error);
        if (account->boxed == NULL || !language_adopt(language, account->boxed, &options, error)) {
            return false;
        }
    }
    account->explainer = explainer_new(account->grammar, &options, view_glossary(account->view),
                                       view_tokens(account->view), error);
    return account->explainer != NULL;
}

static enum status explain(struct language *language, const struct query *query, const char *path,
                           struct span sentence, struct error *error)
{
    struct account account = {.query = query, .view = view_new(language)};
    bool done = view_read(account.view, sentence, error) && find_matches(&account, error) &&
                start_explainer(&account, language, path, error);
    bool found = account.matches.matches.count > 0;
    if (done) {
        show_tokens(&account);
        done = (found ? show_matches(&account, error) : show_failure(&account, error)) &&
               lookup_check(&view_glossary(account.view)->lookup, error) &&
               writer_save(NULL, (struct text_format){0}, buffer_span(&account.shown), error);
    }
    buffer_free(&account.out);
    buffer_free(&account.shown);
    match_list_free(&account.matches);
    explanation_free(&account.explanation);
    explainer_free(account.explainer);
    grammar_free(account.boxed);
    view_free(account.view);
    if (!done) {
        return STATUS_ERROR;
    }
    return found ? STATUS_FOUND : STATUS_NOT_FOUND;
}

static bool check_operands(const struct arguments *arguments, struct error *error)
{
    if (arguments->operands.count != (arguments_has(arguments, "expression") ? 1U : 2U)) {
        return error_input(error, "give a grammar or -e EXPRESSION, and one sentence in quotes");
    }
    struct span sentence = span_of(vector_last(&arguments->operands));
    if (utf8_valid_size(sentence) < sentence.size) {
        return error_input(error, "the sentence is not in UTF-8");
    }
    return span_trim(sentence).size > 0 || error_input(error, "the sentence is empty");
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    struct language *language =
        check_operands(arguments, error) ? job_open_language(arguments, error) : NULL;
    struct query *query = NULL;
    size_t used = 0;
    if (language != NULL && language_load_dictionaries(language, error)) {
        struct match_options options = {.outputs = OUTPUTS_MERGE, .one_output = true};
        query = job_load_query(language, arguments, options, &used, error);
    }
    const char *path = used > 0 && query != NULL ? arguments->operands.items[0] : NULL;
    enum status status = STATUS_ERROR;
    if (query != NULL && query->grammar == NULL) {
        error_describe(error, ERROR_UNSUPPORTED, "%s: this is a cascade; name one of its graphs",
                       arguments->operands.items[0]);
    } else if (query != NULL) {
        status = explain(language, query, path, span_of(vector_last(&arguments->operands)), error);
    }
    query_free(query);
    language_free(language);
    return status;
}

const struct command explain_command = {
    .syntax = {.name = "explain",
               .operands = "{GRAMMAR | -e EXPRESSION} SENTENCE",
               .summary = "Show why a grammar matches a sentence, or does not",
               .details = "Prints the tokens with their dictionary entries, then one path through "
                          "the graphs for each match. With no match, prints the attempt that read "
                          "the most, and what it expected next.\n"
                          "The exit status is 0 if something matched, 1 if nothing did, and 2 "
                          "after an error.",
               .tables = {grammar_flags, language_flags, command_flags}},
    .run = run,
};
