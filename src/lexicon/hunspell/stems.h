/* The word list of a Hunspell dictionary: "stem/FLAGS fields" on each line. */
#ifndef LACIS_LEXICON_HUNSPELL_STEMS_H
#define LACIS_LEXICON_HUNSPELL_STEMS_H

#include "lexicon/hunspell/affixes.h"

struct stem {
    struct span text;
    struct span lemma; /* its "st:" field, or else the text */
    struct affix_description description;
};

/* A zeroed one is empty. */
struct stem_list {
    struct file file;
    VECTOR(struct stem) stems;
};

/* The list points into `affixes`, and must be freed even after a failure. */
bool stem_list_read(struct stem_list *list, const char *path, struct affix_file *affixes,
                    const struct warnings *warnings, struct error *error);
void stem_list_free(struct stem_list *list);

#endif
