/* Writes an index from batches of shapes, in the order of the documents. It holds one segment at a
 * time, so its memory does not grow with the corpus. */
#ifndef LACIS_INDEX_WRITE_BUILDER_H
#define LACIS_INDEX_WRITE_BUILDER_H

#include "index/write/segment.h"

/* Start from `{.lexicon = …, .threads = …}`. The caller fills the contents, but for its documents
 * and its segments. */
struct index_builder {
    const struct lexicon *lexicon;
    size_t threads;
    size_t segment_size; /* in positions; 0 for the default */
    struct index_contents contents;

    struct page_writer pages;
    struct segment_draft draft;
    uint64_t block_count; /* of the segments that are written */
    struct location place;
    struct buffer found;   /* by dictionary graphs, in the current document */
    struct interner lines; /* all that they found in the documents of the draft */
    id_vector numbers;     /* the draft's, by those of the batch */
};

/* The file takes its name in builder_commit. The builder must be freed in any case. */
bool builder_open(struct index_builder *builder, const char *path, struct error *error);
/* Keeps the names, the stamp, the digest and the format. */
void builder_begin(struct index_builder *builder, const struct stored_document *document);
/* What dictionary graphs found in the document, before its first batch. */
void builder_add_found(struct index_builder *builder, struct span found);
bool builder_add(struct index_builder *builder, const struct shape_batch *batch,
                 struct error *error);
/* `failure` is as in struct stored_document. */
void builder_end(struct index_builder *builder, const char *failure);
bool builder_commit(struct index_builder *builder, struct error *error);
void builder_free(struct index_builder *builder);

#endif
