/* What Tokenize writes about the distinct tokens of a text. */
#ifndef LACIS_UNITEX_FILES_TOKEN_LISTS_H
#define LACIS_UNITEX_FILES_TOKEN_LISTS_H

#include "io/writer.h"
#include "text/tokens.h"

/* `counts` has the number of occurrences of each type. */
void token_lists_write_types(const struct vocabulary *vocabulary, struct writer *out);
void token_lists_write_sorted(const struct vocabulary *vocabulary, const uint32_t *counts,
                              struct writer *by_frequency, struct writer *by_spelling);
void token_lists_write_statistics(const struct tokeniser *tokeniser, const uint32_t *counts,
                                  struct writer *out);

/* Takes the first line of a tokens.txt, which announces how many tokens follow. */
bool token_lists_read_heading(struct lines *lines, const char *path, uint64_t *count,
                              struct error *error);

#endif
