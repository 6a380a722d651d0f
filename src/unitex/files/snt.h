/* The _snt folder of a text: where it is, and the tokens that Tokenize left in it. */
#ifndef LACIS_UNITEX_FILES_SNT_H
#define LACIS_UNITEX_FILES_SNT_H

#include "io/file.h"
#include "text/tokens.h"

/* "a/b.snt" gives "a/b_snt/". The caller frees it. */
char *snt_folder_of(const char *text_path);

/* tokens.txt and text.cod. The vocabulary is adopted, so it cannot be searched. */
struct snt_text {
    struct vocabulary vocabulary;
    struct tokens tokens;
    struct file list;
    uint32_t *codes;
    char *codes_path; /* set while `descriptor` is open */
    int descriptor;
};

/* Checks that the two files agree, with each other and with stats.n. The text must be closed even
 * after a failure. */
bool snt_text_read(struct snt_text *text, const char *folder, const struct decoding *decoding,
                   struct error *error);
/* The same, but leaves `tokens.types` NULL: snt_text_fetch reads and checks them as they are
 * needed. */
bool snt_text_open(struct snt_text *text, const char *folder, const struct decoding *decoding,
                   struct error *error);
bool snt_text_fetch(const struct snt_text *text, uint32_t first, uint32_t count, uint32_t *types,
                    struct error *error);
void snt_text_close(struct snt_text *text);

static inline struct span snt_token(const struct snt_text *text, uint32_t position)
{
    return vocabulary_text(&text->vocabulary, text->tokens.types[position]);
}

/* The type of a token, or NONE. Takes time in proportion to the vocabulary. */
uint32_t snt_find_type(const struct snt_text *text, const char *token);

#endif
