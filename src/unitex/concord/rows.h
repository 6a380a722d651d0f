/* A concordance as Concord makes it: a row for each match, with its contexts and its places. */
#ifndef LACIS_UNITEX_CONCORD_ROWS_H
#define LACIS_UNITEX_CONCORD_ROWS_H

#include "io/writer.h"
#include "unitex/concord/index.h"
#include "unitex/concord/places.h"

enum concord_mode {
    CONCORD_HTML,
    CONCORD_GLOSSANET,
    CONCORD_SCRIPT,
    CONCORD_LEMMATIZE,
    CONCORD_TEXT,
    CONCORD_DIFF,
    CONCORD_CSV,
    CONCORD_XALIGN,
    CONCORD_INDEX, /* from here on, rows have no context */
    CONCORD_UIMA,
    CONCORD_AXIS,
    CONCORD_XML,
    CONCORD_XML_WITH_HEADER,
    CONCORD_MERGE,
};

struct context_size {
    size_t characters;
    bool stops_at_sentence;
};

struct concord_options {
    enum concord_mode mode;
    struct context_size left, right;
    const char *order; /* "LCR" or the like; NULL for the order of the text */
    const char *font, *script;
    uint64_t font_size;
    bool only_matches, only_ambiguous, escape, thai;
    bool original_offsets; /* of the text before any tool changed it */
    bool references;
};

/* Parts the analyses of a row under CONCORD_LEMMATIZE. */
enum { CONCORD_ANALYSIS_MARK = 3 };

struct concord_row {
    struct span left, centre, right;
    struct span address; /* under CONCORD_GLOSSANET */
    uint64_t start, end; /* in UTF-16 units; under CONCORD_XALIGN, within the sentence */
    uint32_t sentence;   /* from 1 */
    uint32_t number;     /* its rank in the index */
    uint32_t first;      /* token */
};

/* Start from `{.options = …, .places = …}`. */
struct concord_rows {
    const struct concord_options *options;
    const struct places *places;
    VECTOR(struct concord_row) rows;
    struct arena arena;
};

/* The rows may point into the index's content. */
bool concord_rows_read(struct concord_rows *rows, struct concord_index *index, struct error *error);
/* `alphabet` is the path of SortTxt's order file, or NULL. */
bool concord_rows_sort(struct concord_rows *rows, const char *alphabet,
                       const struct decoding *decoding, struct error *error);
void concord_rows_write(const struct concord_rows *rows, struct writer *out);
void concord_rows_free(struct concord_rows *rows);

void concord_add_html(struct buffer *out, struct span text);
/* "start end sentence number". */
void concord_row_add_numbers(struct buffer *out, const struct concord_row *row);

#endif
