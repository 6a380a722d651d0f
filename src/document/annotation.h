/* Turns what a corpus says of a word into a lexical tag, by the table annotations.tsv. */
#ifndef LACIS_DOCUMENT_ANNOTATION_H
#define LACIS_DOCUMENT_ANNOTATION_H

#include "base/buffer.h"
#include "base/error.h"
#include "base/interner.h"

/* Any of them may be empty. */
struct annotation {
    struct span lemma, category;
    struct span features; /* "Gender=Fem|Number=Sing" */
};

/* Start from `{.table = …}`, with NULL for the table that comes with lacis. */
struct annotator {
    const char *table;
    struct interner known;     /* each category, with its features */
    VECTOR(struct span) codes; /* of each of those */
    struct buffer key, traits, inflection;
    uint64_t words; /* that had an annotation */
};

/* For a table of the user's, which `name` holds. */
bool annotator_check_table(struct span table, const char *name, struct error *error);
/* Adds the grammatical and semantic codes that a table gives. */
void annotator_collect_traits(const char *table, struct interner *traits);
/* Adds "{form,lemma.codes}", or tells that the word is to stay as it is. */
bool annotator_add_tag(struct annotator *annotator, struct span form,
                       const struct annotation *annotation, struct buffer *out);
void annotator_free(struct annotator *annotator);

#endif
