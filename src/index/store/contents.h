/* The root of an index: what it was made from, and where its parts are. A zeroed one is empty. */
#ifndef LACIS_INDEX_STORE_CONTENTS_H
#define LACIS_INDEX_STORE_CONTENTS_H

#include "document/options.h"
#include "index/store/pages.h"
#include "io/fingerprint.h"

struct stored_document {
    const char *name, *relative; /* as in struct document */
    const char *failure;         /* why it could not be read to its end, or "" */
    struct stamp stamp;
    uint64_t digest; /* of the file */
    uint64_t format; /* an enum source_format */
    uint64_t first_block, block_count;
    uint64_t bytes, characters, lines;
    uint64_t aside_count; /* of markups */
    struct extent found;  /* by dictionary graphs: see struct graph_lexicon */
    struct index *index;  /* once it is open */
};

struct index_segment {
    uint64_t first_block, block_count;
    uint64_t shape_count, type_count, phrase_count;
    uint64_t width;   /* of a shape's number, in bits */
    uint64_t longest; /* the most tokens in a compound */
    struct extent sections[SECTION_COUNT];
};

struct index_contents {
    struct span settings; /* see settings.h */
    struct span language; /* language_describe */
    struct dependencies dependencies;
    const char *base; /* the folder that names are relative to, from the index's own */
    VECTOR(const char *) operands;
    uint64_t has_folder, has_graphs;
    VECTOR(struct stored_document) documents;
    VECTOR(struct index_segment) segments;
    struct arena strings;
};

void contents_pack(struct index_contents *contents, struct buffer *out);
/* False if the bytes are not contents whose parts fit together and lie in `pages`. */
bool contents_unpack(struct index_contents *contents, struct span bytes, const struct pages *pages);
void contents_free(struct index_contents *contents);

#endif
