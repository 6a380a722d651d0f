/* Unitex sorts a concordance as lines of text: the three parts in the order asked for, with the
 * left context backwards, and then the numbers. */
#include "text/sort_order.h"
#include "unitex/concord/rows.h"

static bool leads_thai_syllable(uint32_t character)
{
    return character >= 0xE40 && character <= 0xE44;
}

/* A Thai vowel that is written before its consonant stays before it. */
static void add_backwards(struct buffer *out, struct span text, bool thai)
{
    while (text.size > 0) {
        size_t start = utf8_back(text, text.size);
        if (thai && leads_thai_syllable(utf8_last(span_slice(text, 0, start)))) {
            start = utf8_back(text, start);
        }
        buffer_add(out, span_from(text, start));
        text.size = start;
    }
}

static void add_line(struct buffer *out, const struct concord_options *options,
                     const struct concord_row *row)
{
    for (const char *part = options->order; *part != '\0'; part++) {
        if (*part == 'L') {
            add_backwards(out, row->left, options->thai);
        } else {
            buffer_add(out, *part == 'C' ? row->centre : row->right);
        }
        buffer_add_byte(out, '\t');
    }
    concord_row_add_numbers(out, row);
}

/* Each line has its row just before it in memory. */
static void sort_rows(struct concord_rows *rows, const struct sort_order *order)
{
    struct arena arena = {0};
    struct buffer record = {0};
    struct span *lines = memory_zeroed(rows->rows.count, sizeof *lines);
    const size_t row_size = sizeof(struct concord_row);
    for (size_t i = 0; i < rows->rows.count; i++) {
        record.size = 0;
        buffer_add(&record, (struct span){(const char *)&rows->rows.items[i], row_size});
        add_line(&record, rows->options, &rows->rows.items[i]);
        lines[i] = span_from(arena_copy(&arena, buffer_span(&record)), row_size);
    }
    sort_order_apply(order, lines, rows->rows.count);
    for (size_t i = 0; i < rows->rows.count; i++) {
        memcpy(&rows->rows.items[i], lines[i].data - row_size, row_size);
    }
    free(lines);
    buffer_free(&record);
    arena_free(&arena);
}

bool concord_rows_sort(struct concord_rows *rows, const char *alphabet,
                       const struct decoding *decoding, struct error *error)
{
    struct sort_order order = {.thai = rows->options->thai};
    bool read = sort_order_read(&order, alphabet, decoding, error);
    if (read) {
        sort_rows(rows, &order);
    }
    sort_order_free(&order);
    return read;
}
