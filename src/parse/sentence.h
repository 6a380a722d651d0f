/* A sentence as the parsers see it: which terminals match from where to where.
 *
 * Positions lie between tokens, from 0, and spaces are not counted. A zeroed sentence is empty. */
#ifndef LACIS_PARSE_SENTENCE_H
#define LACIS_PARSE_SENTENCE_H

#include "base/buffer.h"

struct word {
    size_t from, to; /* in the sentence's text */
};

struct reading {
    uint32_t terminal, start, end; /* start < end */
};

struct readings {
    const struct reading *first, *end;
};

struct sentence {
    struct buffer text;
    VECTOR(struct word) words;
    VECTOR(struct reading) by_start, by_end;
    id_vector first_from, first_to; /* for each position and one more, where it is in those two */
};

void sentence_add_word(struct sentence *sentence, struct span token, bool after_space);
/* In any order, repeats allowed. The searches see them after sentence_index. */
void sentence_add_reading(struct sentence *sentence, struct reading reading);
void sentence_index(struct sentence *sentence);
void sentence_clear(struct sentence *sentence);
void sentence_free(struct sentence *sentence);

struct readings sentence_readings_of(const struct sentence *sentence, uint32_t terminal,
                                     uint32_t start);
struct readings sentence_readings_from(const struct sentence *sentence, uint32_t start);
struct readings sentence_readings_to(const struct sentence *sentence, uint32_t end);

static inline uint32_t sentence_length(const struct sentence *sentence)
{
    return (uint32_t)sentence->words.count;
}

/* For start < end. */
static inline struct span sentence_text(const struct sentence *sentence, uint32_t start,
                                        uint32_t end)
{
    return span_slice(buffer_span(&sentence->text), sentence->words.items[start].from,
                      sentence->words.items[end - 1].to);
}

static inline bool sentence_has_space(const struct sentence *sentence, uint32_t position)
{
    return position > 0 && position < sentence->words.count &&
           sentence->words.items[position - 1].to < sentence->words.items[position].from;
}

#endif
