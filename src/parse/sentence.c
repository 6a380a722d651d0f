#include "parse/sentence.h"

void sentence_add_word(struct sentence *sentence, struct span token, bool after_space)
{
    if (after_space && sentence->words.count > 0) {
        buffer_add_byte(&sentence->text, ' ');
    }
    size_t from = sentence->text.size;
    buffer_add(&sentence->text, token);
    vector_push(&sentence->words, (struct word){from, sentence->text.size});
}

void sentence_add_reading(struct sentence *sentence, struct reading reading)
{
    vector_push(&sentence->by_start, reading);
}

static int compare_numbers(uint32_t a, uint32_t b)
{
    return (a > b) - (a < b);
}

static int compare_by_start(const void *left, const void *right)
{
    const struct reading *a = left;
    const struct reading *b = right;
    return 4 * compare_numbers(a->start, b->start) + 2 * compare_numbers(a->terminal, b->terminal) +
           compare_numbers(a->end, b->end);
}

static int compare_by_end(const void *left, const void *right)
{
    const struct reading *a = left;
    const struct reading *b = right;
    return a->end != b->end ? compare_numbers(a->end, b->end) : compare_by_start(a, b);
}

void sentence_index(struct sentence *sentence)
{
    vector_reserve(&sentence->by_start, 1);
    vector_reserve(&sentence->by_end, sentence->by_start.count);
    struct reading *readings = sentence->by_start.items;
    qsort(readings, sentence->by_start.count, sizeof *readings, compare_by_start);
    size_t count = 0;
    for (size_t i = 0; i < sentence->by_start.count; i++) {
        if (count == 0 || compare_by_start(&readings[count - 1], &readings[i]) != 0) {
            readings[count++] = readings[i];
        }
    }
    sentence->by_start.count = sentence->by_end.count = count;
    memcpy(sentence->by_end.items, readings, count * sizeof *readings);
    qsort(sentence->by_end.items, count, sizeof *readings, compare_by_end);
    sentence->first_from.count = sentence->first_to.count = 0;
    uint32_t from = 0;
    uint32_t to = 0;
    for (size_t position = 0; position <= sentence->words.count + 1; position++) {
        while (from < count && readings[from].start < position) {
            from++;
        }
        while (to < count && sentence->by_end.items[to].end < position) {
            to++;
        }
        vector_push(&sentence->first_from, from);
        vector_push(&sentence->first_to, to);
    }
}

void sentence_clear(struct sentence *sentence)
{
    sentence->text.size = sentence->words.count = 0;
    sentence->by_start.count = sentence->by_end.count = 0;
}

void sentence_free(struct sentence *sentence)
{
    buffer_free(&sentence->text);
    vector_free(&sentence->words);
    vector_free(&sentence->by_start);
    vector_free(&sentence->by_end);
    vector_free(&sentence->first_from);
    vector_free(&sentence->first_to);
}

struct readings sentence_readings_from(const struct sentence *sentence, uint32_t start)
{
    const uint32_t *first = sentence->first_from.items + start;
    return (struct readings){sentence->by_start.items + first[0],
                             sentence->by_start.items + first[1]};
}

struct readings sentence_readings_to(const struct sentence *sentence, uint32_t end)
{
    const uint32_t *first = sentence->first_to.items + end;
    return (struct readings){sentence->by_end.items + first[0], sentence->by_end.items + first[1]};
}

struct readings sentence_readings_of(const struct sentence *sentence, uint32_t terminal,
                                     uint32_t start)
{
    struct readings all = sentence_readings_from(sentence, start);
    while (all.first < all.end && all.first->terminal < terminal) {
        all.first++;
    }
    struct readings found = {all.first, all.first};
    while (found.end < all.end && found.end->terminal == terminal) {
        found.end++;
    }
    return found;
}
