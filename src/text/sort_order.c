#include "text/sort_order.h"

#include "base/arena.h"
#include "base/utf8.h"
#include "io/file.h"

enum { FIRST_CLASS = 0x110000, HEAVIEST = 0xFFFFFF, WEIGHT_SIZE = 3, TABULATED = 0x100 };

bool sort_order_read(struct sort_order *order, const char *path, const struct decoding *decoding,
                     struct error *error)
{
    struct file file = {0};
    if (path != NULL && !file_read_text(&file, path, decoding, error)) {
        return false;
    }
    struct lines lines = {.rest = file.content};
    uint32_t class = 0;
    for (struct span line; lines_next(&lines, &line); class += line.size > 0) {
        for (size_t at = 0; at < line.size;) {
            uint32_t character = utf8_next(line, &at);
            if (table_get(&order->classes, character) != NONE) {
                warnings_add(&decoding->warnings, "%s:%zu: skipped: U+%04X is already listed", path,
                             lines.number, character);
                continue;
            }
            table_put(&order->classes, character, MIN(class, FIRST_CLASS));
            table_put(&order->ranks, character, (uint32_t)order->ranks.count);
        }
    }
    file_close(&file);
    return true;
}

void sort_order_free(struct sort_order *order)
{
    table_free(&order->classes);
    table_free(&order->ranks);
}

static uint32_t weight_of(const struct sort_order *order, uint32_t character)
{
    uint32_t class = table_get(&order->classes, character);
    uint32_t weight = class != NONE ? FIRST_CLASS + class : character;
    return order->reverse ? HEAVIEST - weight : weight;
}

struct line_sorter {
    const struct sort_order *order;
    uint32_t weights[TABULATED];
    struct buffer key;
    struct arena keys;
};

struct row {
    uint64_t head; /* the first bytes of the key */
    struct span key, line;
    size_t rank;
    const struct sort_order *order;
};

static void add_weight(struct line_sorter *sorter, uint32_t character)
{
    uint32_t weight =
        character < TABULATED ? sorter->weights[character] : weight_of(sorter->order, character);
    const char bytes[] = {(char)(weight >> 16), (char)(weight >> 8 & 0xFF), (char)(weight & 0xFF)};
    buffer_add(&sorter->key, (struct span){bytes, WEIGHT_SIZE});
}

static struct span key_of(struct line_sorter *sorter, struct span line)
{
    bool thai = sorter->order->thai;
    sorter->key.size = 0;
    for (size_t at = 0; at < line.size;) {
        uint32_t character = utf8_next(line, &at);
        if (thai && character >= 0x0E40 && character <= 0x0E44 && at < line.size) {
            add_weight(sorter, utf8_next(line, &at));
        }
        if (!thai || character < 0x0E47 || character > 0x0E4C) {
            add_weight(sorter, character);
        }
    }
    return arena_copy(&sorter->keys, buffer_span(&sorter->key));
}

/* For lines of equal keys. */
static int break_tie(const struct sort_order *order, struct span a, struct span b)
{
    if (order->thai) {
        return span_compare(a, b);
    }
    for (size_t in_a = 0, in_b = 0; in_a < a.size && in_b < b.size;) {
        uint32_t first = utf8_next(a, &in_a);
        uint32_t second = utf8_next(b, &in_b);
        if (first != second) {
            return table_get(&order->ranks, first) < table_get(&order->ranks, second) ? -1 : 1;
        }
    }
    return 0;
}

static int compare_rows(const void *first, const void *second)
{
    const struct row *a = first;
    const struct row *b = second;
    if (a->head != b->head) {
        return a->head < b->head ? -1 : 1;
    }
    int sign = span_compare(a->key, b->key);
    if (sign == 0) {
        sign = a->order->reverse ? break_tie(a->order, b->line, a->line)
                                 : break_tie(a->order, a->line, b->line);
    }
    return sign != 0 ? sign : (a->rank > b->rank) - (a->rank < b->rank);
}

void sort_order_apply(const struct sort_order *order, struct span *lines, size_t count)
{
    struct line_sorter sorter = {.order = order};
    for (uint32_t character = 0; character < TABULATED; character++) {
        sorter.weights[character] = weight_of(order, character);
    }
    struct row *rows = memory_zeroed(count + 1, sizeof *rows);
    for (size_t i = 0; i < count; i++) {
        struct span key = key_of(&sorter, lines[i]);
        rows[i] = (struct row){span_head(key), key, lines[i], i, order};
    }
    qsort(rows, count, sizeof *rows, compare_rows);
    for (size_t i = 0; i < count; i++) {
        lines[i] = rows[i].line;
    }
    free(rows);
    buffer_free(&sorter.key);
    arena_free(&sorter.keys);
}
