/* The names that Convert gives to encodings. */
#ifndef LACIS_UNITEX_FILES_ENCODING_NAMES_H
#define LACIS_UNITEX_FILES_ENCODING_NAMES_H

#include "base/error.h"

struct named_encoding {
    const char *name;
    const char *aliases; /* with spaces between them */
    const char *icu_name;
    bool mark;
};

extern const struct named_encoding named_encodings[];
extern const size_t named_encoding_count;

/* Unitex's names come first, in any case; then any that ICU knows. */
bool named_encoding_find(const char *name, struct named_encoding *encoding, struct error *error);

#endif
