#include "unitex/files/token_lists.h"

#include "text/sort_order.h"

struct row {
    uint64_t key;
    struct span text;
    uint32_t count;
};

bool token_lists_read_heading(struct lines *lines, const char *path, uint64_t *count,
                              struct error *error)
{
    bool padded = lines_are_padded(lines->rest);
    struct span line;
    if (!lines_next(lines, &line) || !span_to_number(span_trim(line), count)) {
        return error_input(error, "%s:1: expected the number of tokens", path);
    }
    return !padded ||
           error_input(error, "%s:1: spaces were added to every line, which changes the tokens",
                       path);
}

void token_lists_write_types(const struct vocabulary *vocabulary, struct writer *out)
{
    writer_format_line(out, "%010u", vocabulary_count(vocabulary));
    for (uint32_t type = 0; type < vocabulary_count(vocabulary); type++) {
        writer_add_line(out, vocabulary_text(vocabulary, type));
    }
}

/* Hoare's partition about the middle row, the most frequent first. Returns the second half. */
static uint32_t partition(struct row *rows, uint32_t first, uint32_t end)
{
    uint32_t pivot = rows[first + (end - 1 - first) / 2].count;
    for (;; first++, end--) {
        while (rows[end - 1].count < pivot) {
            end--;
        }
        while (rows[first].count > pivot) {
            first++;
        }
        if (first + 1 >= end) {
            return end;
        }
        struct row row = rows[first];
        rows[first] = rows[end - 1];
        rows[end - 1] = row;
    }
}

/* Tokens of one frequency stand where this very sort leaves them in Unitex's list. */
static void sort_by_frequency(struct row *rows, uint32_t count)
{
    id_vector ends = {0};
    vector_push(&ends, count);
    for (uint32_t first = 0; ends.count > 0;) {
        uint32_t end = vector_last(&ends);
        if (end - first > 1) {
            vector_push(&ends, partition(rows, first, end));
        } else {
            first = vector_pop(&ends);
        }
    }
    vector_free(&ends);
}

static int compare_spellings(const void *first, const void *second)
{
    const struct row *a = first;
    const struct row *b = second;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key)
                            : span_compare(a->text, b->text);
}

void token_lists_write_sorted(const struct vocabulary *vocabulary, const uint32_t *counts,
                              struct writer *by_frequency, struct writer *by_spelling)
{
    uint32_t count = vocabulary_count(vocabulary);
    struct row *rows = memory_zeroed(count + 1, sizeof *rows);
    for (uint32_t type = 0; type < count; type++) {
        struct span text = vocabulary_text(vocabulary, type);
        rows[type] = (struct row){span_head(text), text, counts[type]};
    }
    sort_by_frequency(rows, count);
    for (uint32_t i = 0; i < count; i++) {
        buffer_add_number(&by_frequency->pending, rows[i].count);
        buffer_add_byte(&by_frequency->pending, '\t');
        writer_add_line(by_frequency, rows[i].text);
    }
    qsort(rows, count, sizeof *rows, compare_spellings);
    for (uint32_t i = 0; i < count; i++) {
        buffer_add(&by_spelling->pending, rows[i].text);
        buffer_add_byte(&by_spelling->pending, '\t');
        buffer_add_number(&by_spelling->pending, rows[i].count);
        writer_end_line(by_spelling);
    }
    free(rows);
}

struct token_tally {
    uint32_t all, distinct;
};

static void tally_add(struct token_tally *tally, bool applies, uint32_t count)
{
    tally->all += applies ? count : 0;
    tally->distinct += applies;
}

static const char *plural(struct token_tally tally)
{
    return tally.all > 1 ? "s" : "";
}

void token_lists_write_statistics(const struct tokeniser *tokeniser, const uint32_t *counts,
                                  struct writer *out)
{
    struct token_tally sentences = {0};
    struct token_tally tokens = {0};
    struct token_tally words = {0};
    struct token_tally digits = {0};
    for (uint32_t type = 0; type < vocabulary_count(tokeniser->vocabulary); type++) {
        struct span text = vocabulary_text(tokeniser->vocabulary, type);
        uint32_t first = utf8_first(text);
        tally_add(&sentences, span_is(text, "{S}"), counts[type]);
        tally_add(&tokens, true, counts[type]);
        tally_add(&words, alphabet_is_letter(tokeniser->alphabet, first), counts[type]);
        tally_add(&digits, text.size == 1 && first >= '0' && first <= '9', counts[type]);
    }
    writer_format_line(out,
                       "%u sentence delimiter%s, %u (%u diff) token%s, %u (%u) simple form%s, "
                       "%u (%u) digit%s",
                       sentences.all, plural(sentences), tokens.all, tokens.distinct,
                       plural(tokens), words.all, words.distinct, plural(words), digits.all,
                       digits.distinct, plural(digits));
}
