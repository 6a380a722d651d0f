/* The files that tie the tokens of a _snt folder to the texts that they came from. */
#ifndef LACIS_UNITEX_CONCORD_PLACES_H
#define LACIS_UNITEX_CONCORD_PLACES_H

#include "unitex/files/snt.h"

struct token_place {
    uint64_t start, end;
};

struct reference {
    uint64_t offset;
    struct span text;
};

/* Zeroed places know nothing. They must be freed even after a failure. */
struct places {
    struct id_list line_ends; /* enter.pos: the tokens that were line ends */
    struct id_list shifts;    /* snt_offsets.pos: a token, and the shift before and after it */
    VECTOR(struct token_place) originals; /* from Tokenize --output_offsets: one for each token */
    VECTOR(struct reference) references;  /* from Unxmlize --PRLG */
    size_t reference_width;
    struct file line_ends_file, shifts_file, references_file;
};

/* A folder with no enter.pos is worth only a warning. */
bool places_read_line_ends(struct places *places, const struct snt_text *text, const char *folder,
                           const struct warnings *warnings, struct error *error);
bool places_read_shifts(struct places *places, const struct snt_text *text, const char *folder,
                        struct error *error);
/* The file must have a line for each of `tokens`. */
bool places_read_originals(struct places *places, const char *path, uint32_t tokens,
                           const struct decoding *decoding, struct error *error);
bool places_read_references(struct places *places, const char *path,
                            const struct decoding *decoding, struct error *error);
void places_free(struct places *places);

/* How many characters of white space the .snt file has before a token that no token stands for. */
uint32_t places_shift(const struct places *places, uint32_t token);
/* The last reference at or before a token, or nothing. Needs the originals. */
struct span places_reference(const struct places *places, uint32_t token);

#endif
