/* The _snt folder of a text: where it is, and the tokens that Tokenize left in it. */
#ifndef LACIS_UNITEX_SNT_H
#define LACIS_UNITEX_SNT_H

#include "base/file.h"
#include "text/tokens.h"

/* "a/b.snt" gives "a/b_snt/". The caller frees it. */
char *snt_folder_of(const char *text_path);

/* tokens.txt and text.cod. The vocabulary is adopted, so it cannot be searched. */
struct snt_text {
    struct vocabulary vocabulary;
    struct tokens tokens;
    struct file list, codes;
};

/* Checks that the two files agree. The text must be closed even after a failure. */
bool snt_text_read(struct snt_text *text, const char *folder, const struct decoding *decoding,
                   struct error *error);
void snt_text_close(struct snt_text *text);

#endif
