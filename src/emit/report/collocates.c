#include "emit/report/collocates.h"

#include <math.h>

static bool is_word(struct span token)
{
    return !span_is(token, " ") && !span_is(token, "{S}") && !span_is(token, "{STOP}");
}

struct collocate_window collocate_window_around(const struct vocabulary *vocabulary,
                                                const struct tokens *tokens, uint32_t match_start,
                                                uint32_t match_end, uint64_t left, uint64_t right)
{
    struct collocate_window window = {match_start, match_start, match_end, match_end};
    while (left > 0 && window.start > 0) {
        left -= is_word(vocabulary_text(vocabulary, tokens->types[--window.start]));
    }
    while (right > 0 && window.end < tokens->count) {
        right -= is_word(vocabulary_text(vocabulary, tokens->types[window.end++]));
    }
    return window;
}

uint32_t collocates_number_of(struct collocates *collocates, struct span word)
{
    uint32_t number = interner_add(&collocates->words, word);
    if (number == collocates->counts.count) {
        vector_push(&collocates->counts,
                    (struct collocate){.word = interner_text(&collocates->words, number)});
    }
    return number;
}

static void count_near(struct collocates *collocates, uint32_t word, uint64_t near)
{
    if (near > 0 && collocates->counts.items[word].near == 0) {
        vector_push(&collocates->met, word);
    }
    collocates->counts.items[word].near += near;
}

void collocates_add_near(struct collocates *collocates, struct span word)
{
    count_near(collocates, collocates_number_of(collocates, word), 1);
}

void collocates_add(struct collocates *collocates, uint32_t word, uint64_t near, uint64_t in_text)
{
    count_near(collocates, word, near);
    collocates->counts.items[word].in_text += in_text;
    collocates->window_words += near;
    collocates->text_words += in_text;
}

void collocates_add_window(struct collocates *collocates, const struct vocabulary *vocabulary,
                           const struct tokens *tokens, struct collocate_window window)
{
    for (uint32_t at = window.start; at < window.end; at++) {
        struct span token = vocabulary_text(vocabulary, tokens->types[at]);
        if (!is_word(token)) {
            continue;
        }
        collocates->window_words++;
        if (at >= window.match_start && at < window.match_end) {
            collocates->match_words++;
        } else {
            collocates_add_near(collocates, token);
        }
    }
}

void collocates_add_text(struct collocates *collocates, const struct vocabulary *vocabulary,
                         const struct tokens *tokens)
{
    uint32_t *by_type = memory_zeroed(vocabulary_count(vocabulary), sizeof *by_type);
    for (uint32_t at = 0; at < tokens->count; at++) {
        by_type[tokens->types[at]]++;
    }
    for (uint32_t type = 0; type < vocabulary_count(vocabulary); type++) {
        if (by_type[type] > 0 && is_word(vocabulary_text(vocabulary, type))) {
            uint32_t number = collocates_number_of(collocates, vocabulary_text(vocabulary, type));
            collocates->counts.items[number].in_text += by_type[type];
            collocates->text_words += by_type[type];
        }
    }
    free(by_type);
}

/* Not transitive: in French, A is the capital of both a and à. */
static bool differ_only_by_case(const struct alphabet *alphabet, struct span a, struct span b)
{
    size_t in_a = 0;
    size_t in_b = 0;
    while (in_a < a.size && in_b < b.size) {
        uint32_t first = utf8_next(a, &in_a);
        uint32_t second = utf8_next(b, &in_b);
        if (!alphabet_accepts(alphabet, first, second) &&
            !alphabet_accepts(alphabet, second, first)) {
            return false;
        }
    }
    return in_a == a.size && in_b == b.size;
}

/* Adds a word's counts to the first row that differs from it only by case. A word that no window
 * held starts no row. */
static void add_to_rows(const struct alphabet *alphabet, struct collocate word,
                        struct table *by_folding, collocate_vector *rows)
{
    struct table_probe probe = table_probe(by_folding, alphabet_fold(alphabet, word.word).hash);
    uint32_t row = NONE;
    for (uint32_t other; (other = table_next(by_folding, &probe)) != NONE;) {
        if (other < row && differ_only_by_case(alphabet, rows->items[other].word, word.word)) {
            row = other;
        }
    }
    if (row != NONE) {
        rows->items[row].near += word.near;
        rows->items[row].in_text += word.in_text;
    } else if (word.near > 0) {
        table_insert(by_folding, &probe, (uint32_t)rows->count);
        vector_push(rows, word);
    }
}

static void list_rows(const struct collocates *collocates, const struct alphabet *any_case,
                      collocate_vector *rows)
{
    struct table by_folding = {0};
    for (size_t i = 0; i < collocates->met.count; i++) {
        struct collocate word = collocates->counts.items[collocates->met.items[i]];
        if (any_case != NULL) {
            add_to_rows(any_case, word, &by_folding, rows);
        } else {
            vector_push(rows, word);
        }
    }
    for (size_t i = 0; any_case != NULL && i < collocates->counts.count; i++) {
        if (collocates->counts.items[i].near == 0) {
            add_to_rows(any_case, collocates->counts.items[i], &by_folding, rows);
        }
    }
    table_free(&by_folding);
}

/* 0 where the score has no meaning, as when the matches cover the text. */
static double z_score_of(const struct collocates *collocates, const struct collocate *word)
{
    if (word->in_text == 0 || collocates->match_words + word->in_text >= collocates->text_words) {
        return 0;
    }
    double chance =
        (double)word->in_text / (double)(collocates->text_words - collocates->match_words);
    double expected = chance * (double)collocates->window_words;
    return ((double)word->near - expected) / sqrt(expected * (1 - chance));
}

double collocates_expected(const struct collocates *collocates, const struct collocate *word)
{
    return (double)word->in_text * (double)collocates->window_words /
           (double)MAX(collocates->text_words, 1);
}

static double likelihood_term(double observed, double expected)
{
    return observed > 0 && expected > 0 ? observed * log(observed / expected) : 0;
}

double collocates_log_likelihood(const struct collocates *collocates, const struct collocate *word)
{
    double near = (double)word->near;
    double expected = collocates_expected(collocates, word);
    double own = (double)word->in_text;
    double window = (double)collocates->window_words;
    double neither = (double)collocates->text_words - own - window;
    double sum = likelihood_term(near, expected) + likelihood_term(own - near, own - expected) +
                 likelihood_term(window - near, window - expected) +
                 likelihood_term(neither + near, neither + expected);
    return sum <= 0 ? 0 : near < expected ? -2 * sum : 2 * sum;
}

struct ranked_collocate {
    double score;
    size_t met;
    struct collocate row;
};

static int compare_scores(const void *a, const void *b)
{
    const struct ranked_collocate *first = a;
    const struct ranked_collocate *second = b;
    int order = (first->score < second->score) - (first->score > second->score);
    return order != 0 ? order : (first->met > second->met) - (first->met < second->met);
}

void collocates_rank(const struct collocates *collocates, const struct alphabet *any_case,
                     enum collocate_order order, collocate_vector *ranked)
{
    list_rows(collocates, any_case, ranked);
    struct ranked_collocate *sorted = memory_zeroed(ranked->count, sizeof *sorted);
    for (size_t i = 0; i < ranked->count; i++) {
        struct collocate row = ranked->items[i];
        row.z_score = z_score_of(collocates, &row);
        double score = order == COLLOCATES_BY_Z_SCORE ? row.z_score : (double)row.near;
        sorted[i] = (struct ranked_collocate){score, i, row};
    }
    qsort(sorted, ranked->count, sizeof *sorted, compare_scores);
    for (size_t i = 0; i < ranked->count; i++) {
        ranked->items[i] = sorted[i].row;
    }
    free(sorted);
}

void collocates_free(struct collocates *collocates)
{
    interner_free(&collocates->words);
    vector_free(&collocates->counts);
    vector_free(&collocates->met);
}
