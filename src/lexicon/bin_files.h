/* The files of a compressed dictionary. */
#ifndef LACIS_LEXICON_BIN_FILES_H
#define LACIS_LEXICON_BIN_FILES_H

#include "io/writer.h"
#include "lexicon/compress.h"

/* Zeroed before they are written. The caller commits or abandons both. */
struct bin_files {
    struct writer bin, inf; /* a .bin2 has no .inf */
};

bool bin_files_write(struct bin_files *files, const struct compressed *compressed, const char *path,
                     struct text_format format, struct error *error);

#endif
