/* What an index holds. docs/formats.md gives the bytes.
 *
 * A document is a row of *shapes*. A shape is a token, the space after it if there is one, and the
 * bytes of the document from that token to the next, with one byte in the place of each markup.
 * The shapes thus give both the tokens and the text, and a corpus has few distinct ones.
 *
 * A *position* counts shapes through the whole index. A *block* is 64 of them, and has a checkpoint
 * that says where it is in its document. A *segment* is a run of blocks, with its own table of
 * shapes and of *phrases*: the types of its tokens, and its compounds. A phrase lists the blocks
 * that it starts in, and a *key*, such as a lemma, lists the phrases that have it. */
#ifndef LACIS_INDEX_STORE_FORMAT_H
#define LACIS_INDEX_STORE_FORMAT_H

#include "base/packing.h"

#define INDEX_MAGIC "lacis index\n"
#define INDEX_EXTENSION ".lacis"

enum { INDEX_VERSION = 1, INDEX_BLOCK = 64 };

/* Never a byte of UTF-8. */
#define INDEX_PLACEHOLDER '\xFF'

enum index_section {
    /* By block: a bit for each position where a compound starts, then the number of each shape in
     * `width` bits. */
    SECTION_STREAM,
    SECTION_CHECKPOINTS, /* by block: byte, character, line, and offset in SECTION_MARKUP */
    SECTION_MARKUP,      /* in the order of the placeholders */
    /* Phrase and flags; then a few bytes, or else an offset in the next section and two sizes. */
    SECTION_SHAPES,
    SECTION_SHAPE_BYTES,  /* the bytes, then the map */
    SECTION_PHRASES,      /* first shape, shapes, occurrences, offset in the next, three sizes */
    SECTION_PHRASE_BYTES, /* the form, the entries of a type, then the gaps between its blocks */
    SECTION_KEYS,         /* by rising key: key, occurrences, offset in the next, size */
    SECTION_KEY_BYTES,    /* the gaps between phrases */
    SECTION_CODES,        /* those of the entries, each once */
    SECTION_COUNT,
};

enum { CHECKPOINT_SIZE = 32, SHAPE_SIZE = 16, PHRASE_SIZE = 28, KEY_RECORD_SIZE = 16 };

/* The flags of a shape. Shape 0 has none and no bytes, and fills a document's last block. */
enum {
    HOLDS_TOKEN = 1,
    HOLDS_SPACE = 2,
    HOLDS_MARKUP = 4,
    /* Its token ends within its bytes. Only after two such shapes does nothing depend on how the
     * text before was rewritten. */
    HOLDS_SOLID = 8,
    HOLDS_ALL = 15,
    /* Above those, one more than the number of bytes that stand in the record itself, or 0. */
    HOLDS_SIZE_SHIFT = 4,
    HOLDS_BITS = 8,
    HOLDS_MOST_BYTES = 12,
};

/* The flags of a markup are those of struct markup, above these. */
enum { STORED_BARRIER = 1, STORED_FLAG_SHIFT = 1 };

#endif
