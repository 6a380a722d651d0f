/* The words of a grammar that no text keeps, because the replace graph rewrites them. Each word
 * that the graph names is tried on it, with what follows the word in the grammar. */
#include "language/advice/adviser.h"
#include "language/parts.h"
#include "language/view.h"

/* A grammar with more labels is a list, which may well hold both spellings. */
enum { MOST_BRIEF_LABELS = 2000 };
/* "lorsqu" is rewritten only before an apostrophe and a word. */
enum { FOLLOWING_TOKENS = 2 };

struct word_review {
    struct adviser *adviser;
    const struct alphabet *alphabet;
    struct table rewritable, named; /* folded hashes: the words of the graph, and of the grammar */
    struct view *view;
    struct buffer sample, text, reading;
};

static void collect_words(const struct alphabet *alphabet, const struct grammar *grammar,
                          struct table *words)
{
    for (size_t i = 0; i < grammar->labels.count; i++) {
        const struct label *label = &grammar->labels.items[i];
        if (label->kind == LABEL_TOKEN) {
            table_replace(words, alphabet_fold(alphabet, label_input(label)).hash, 0);
        }
    }
}

static bool is_among(const struct word_review *review, const struct table *words, struct span word)
{
    return table_get(words, alphabet_fold(review->alphabet, word).hash) != NONE;
}

/* The word, and the tokens that must follow it. */
static void write_sample(struct word_review *review, const struct transition *move)
{
    const struct grammar *grammar = review->adviser->grammar;
    review->sample.size = 0;
    for (size_t count = 0; count <= FOLLOWING_TOKENS && !transition_calls(move) &&
                           grammar->labels.items[move->label].kind == LABEL_TOKEN;
         count++) {
        struct span token = label_input(&grammar->labels.items[move->label]);
        if (count > 0 && alphabet_is_letter(review->alphabet, utf8_first(token)) &&
            alphabet_is_letter(review->alphabet, utf8_last(buffer_span(&review->sample)))) {
            break;
        }
        buffer_add(&review->sample, token);
        struct transition_range next = grammar_transitions(grammar, move->target);
        if (next.end - next.first != 1 || grammar->states.items[move->target].final) {
            break;
        }
        move = next.first;
    }
}

/* Whether the word is gone from the sample, once that is read after `before`. Sets `reading`, and
 * `*named` to whether the grammar has all its words. */
static bool is_lost(struct word_review *review, const char *before, struct span word, bool *named)
{
    bool elided = utf8_last(buffer_span(&review->sample)) == '\'';
    review->text.size = review->reading.size = 0;
    buffer_format(&review->text, "%s%s%s ", before, buffer_string(&review->sample),
                  elided ? "a" : "");
    struct error ignored;
    if (!view_read(review->view, buffer_span(&review->text), &ignored)) {
        return false;
    }
    struct tokens tokens = view_tokens(review->view);
    struct way_back way = view_way_back(review->view);
    *named = true;
    for (uint32_t i = 0; i < tokens.count; i++) {
        struct span token = vocabulary_text(view_vocabulary(review->view), tokens.types[i]);
        uint64_t from = way.start_of(way.context, i, 0);
        uint64_t to = MAX(from, way.end_of(way.context, i + 1, 0));
        if (alphabet_matches(review->alphabet, word, token)) {
            return false;
        }
        if (to > strlen(before) && from < strlen(before) + review->sample.size &&
            !span_is(token, "{S}")) {
            buffer_add(&review->reading, token);
            *named &= span_is(token, " ") || is_among(review, &review->named, token);
        }
    }
    return true;
}

static void check_word(struct word_review *review, const struct transition *move)
{
    static const char *const surroundings[] = {"(", "x-", ", ", "x "};
    struct span word = label_input(&review->adviser->grammar->labels.items[move->label]);
    if (review->view == NULL) {
        review->view = view_new(review->adviser->language);
    }
    write_sample(review, move);
    bool named = false;
    for (size_t i = 0; i < COUNT_OF(surroundings); i++) {
        if (!is_lost(review, surroundings[i], word, &named)) {
            return;
        }
    }
    if (!named) {
        adviser_warn(review->adviser, move->label, word,
                     "'%s' is never found, since the language's replace graph rewrites it; search "
                     "for '%.*s'",
                     buffer_string(&review->sample),
                     SPAN_ARGUMENTS(span_trim(buffer_span(&review->reading))));
    }
}

void advise_on_words(struct adviser *adviser)
{
    const struct grammar *grammar = adviser->grammar;
    const struct grammar *replace = adviser->language->parts->grammars[PREPROCESSING_REPLACE];
    if (replace == NULL ||
        (grammar->labels.count > MOST_BRIEF_LABELS && adviser->depth == ADVICE_BRIEF)) {
        return;
    }
    struct word_review review = {.adviser = adviser, .alphabet = adviser->language->alphabet};
    collect_words(review.alphabet, replace, &review.rewritable);
    collect_words(review.alphabet, grammar, &review.named);
    for (size_t i = 0; i < grammar->transitions.count && adviser_listens(adviser); i++) {
        const struct transition *move = &grammar->transitions.items[i];
        const struct label *label =
            transition_calls(move) ? NULL : &grammar->labels.items[move->label];
        if (label != NULL && label->kind == LABEL_TOKEN &&
            alphabet_is_letter(review.alphabet, utf8_first(label_input(label))) &&
            is_among(&review, &review.rewritable, label_input(label))) {
            check_word(&review, move);
        }
    }
    view_free(review.view);
    table_free(&review.rewritable);
    table_free(&review.named);
    buffer_free(&review.sample);
    buffer_free(&review.text);
    buffer_free(&review.reading);
}
