/* Turns a Hunspell dictionary that has morphological fields into DELA entries. */
#ifndef LACIS_LEXICON_HUNSPELL_IMPORT_H
#define LACIS_LEXICON_HUNSPELL_IMPORT_H

#include "lexicon/hunspell/entry_set.h"
#include "lexicon/hunspell/tag_table.h"

/* Start from `{.warnings = …}`, read the table, and call these in their order. */
struct import {
    struct warnings warnings;
    struct tag_table table;
    struct entry_set entries;
};

bool import_hunspell(struct import *import, const char *affix_path, const char *stem_path,
                     struct error *error);

enum amendment {
    AMEND_REMOVE,
    AMEND_MAKE_WAY, /* in a closed category, remove whatever the form has */
    AMEND_ADD,
};

/* Amends the entries with those of a DELA file. */
bool import_amend(struct import *import, const char *path, enum amendment amendment,
                  struct error *error);
void import_free(struct import *import);

#endif
