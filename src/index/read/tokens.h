/* Reads the tokens of part of a stored document, with the way back to its bytes.
 *
 * The matcher knows a token by its type alone. So a word has two types: the usual one where a
 * compound starts, and elsewhere a *lone* one, whose entries come from the index and which starts
 * no compound. Most words are thus never looked up in a dictionary. */
#ifndef LACIS_INDEX_READ_TOKENS_H
#define LACIS_INDEX_READ_TOKENS_H

#include "index/read/index.h"
#include "lexicon/glossary.h"
#include "text/way_back.h"

struct known_shape {
    uint32_t type, size, phrase;
    uint32_t flags; /* HOLDS, and whether it has a map; 0 until it is known */
};

struct lone_type {
    struct index *index; /* NULL for a type that is not lone */
    const struct index_segment *segment;
    struct span entries;
};

struct read_shape {
    uint32_t token;  /* its first */
    uint32_t offset; /* from the first that was read, with one byte for each markup */
    uint32_t number, flags;
};

/* After a markup: how many bytes of shapes lie before, and the offset in the document. */
struct after_markup {
    int64_t counted;
    uint64_t offset;
};

/* It belongs to one thread. A zeroed one is ready for token_reader_start. */
struct token_reader {
    struct vocabulary *vocabulary;
    bool uses_lone_types, needs_entries;
    VECTOR(struct lone_type) lone; /* by type */
    const struct index_segment *segment;
    struct known_shape *known; /* by the numbers of that segment */
    uint32_t *phrase_types;    /* by phrase: one more than its lone type, and than its usual one */
    uint32_t space;

    const struct stored_document *document;
    uint64_t from, to; /* positions */
    id_vector types;
    VECTOR(struct read_shape) shapes; /* and one more for the end */
    /* For the way back. The first is for the start of the block, and the rest wait for a match. */
    VECTOR(struct after_markup) markups;
    size_t recent_shape, recent_markup;
    uint32_t skipped; /* tokens: see token_reader_skip */
};

/* The glossary is of `vocabulary`. With `lone_types`, the tokens must be searched as they stand,
 * and neither may outlast an index that was read. */
void token_reader_start(struct token_reader *reader, struct vocabulary *vocabulary,
                        struct glossary *glossary, bool lone_types);
/* Reads at least the positions from `from` to before `to`, as far as the document has them, and
 * enough before them for the tokens there to be placed as in a reading of the whole. */
void token_reader_read(struct token_reader *reader, const struct stored_document *document,
                       uint64_t from, uint64_t to);
/* Leaves out so many tokens from the start. */
void token_reader_skip(struct token_reader *reader, uint32_t count);
struct tokens token_reader_tokens(const struct token_reader *reader);
/* The first token at a position or after it, among those that were read. */
uint32_t token_reader_token_at(const struct token_reader *reader, uint64_t position);
struct way_back token_reader_way_back(struct token_reader *reader);
/* Leaves it zeroed. */
void token_reader_free(struct token_reader *reader);

#endif
