/* Compresses DELA entries into a minimal automaton, in the files that Unitex writes. */
#ifndef LACIS_LEXICON_COMPRESS_H
#define LACIS_LEXICON_COMPRESS_H

#include "base/error.h"
#include "lexicon/entry.h"

enum bin_format { BIN_FORMAT_V1, BIN_FORMAT_V2, BIN_FORMAT_BIN2 };

/* Start from a zeroed compressor, with any of the first two fields set. */
struct compressor {
    bool flip;    /* swap each form and its lemma */
    bool semitic; /* describe a lemma by the letters that it takes from the form */
    struct interner forms;
    struct interner lines; /* of codes: each single code, and each list on the way to a form's */
    id_vector line_of;     /* each form */
    struct table listed;   /* (form, code), for the forms that have several */
    struct buffer text, variant;
    struct arena scratch;
};

/* The codes must be well-formed. */
void compressor_add(struct compressor *compressor, const struct entry *entry);
/* Returns NULL, or what is wrong with the line. A bare "=" in the form or the lemma gives two
 * entries, one with a space and one with a hyphen. */
const char *compressor_add_line(struct compressor *compressor, struct span line);
void compressor_free(struct compressor *compressor);

/* A zeroed one is empty. */
struct compressed {
    struct buffer bin;
    VECTOR(struct span) inf; /* the lines after the count */
    struct arena arena;
    size_t size; /* of `bin`, less its padding */
    size_t states, transitions;
};

/* Fails only when the dictionary is beyond what the format can hold. */
bool compressor_finish(const struct compressor *compressor, enum bin_format format,
                       struct compressed *compressed, struct error *error);
void compressed_free(struct compressed *compressed);

#endif
