/* Makes an index of documents, on several threads. From an index that is already at that path, it
 * copies the documents that have not changed, and prepares only the others. */
#ifndef LACIS_CORPUS_INDEXING_INDEXER_H
#define LACIS_CORPUS_INDEXING_INDEXER_H

#include "corpus/pipeline.h"

struct indexing {
    const char *path;
    const struct language *language; /* with its dictionaries loaded */
    const struct dependencies *read; /* the files that it was read from */
    const struct inputs *inputs;
    struct path_list operands; /* that they were listed from */
    struct pipeline_options options;
    size_t segment_size; /* in positions; 0 for the default */
};

struct indexing_totals {
    uint64_t prepared, kept, unreadable; /* documents */
};

bool indexer_run(const struct indexing *indexing, struct indexing_totals *totals,
                 struct error *error);

#endif
