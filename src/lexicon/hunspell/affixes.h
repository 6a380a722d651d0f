/* The affix file of a Hunspell dictionary, as far as it decides which words there are.
 *
 * A flag names a class of prefixes or suffixes, or marks a stem or an affix in some way. Fields,
 * such as "po:noun is:plural", describe a stem or an affix. */
#ifndef LACIS_LEXICON_HUNSPELL_AFFIXES_H
#define LACIS_LEXICON_HUNSPELL_AFFIXES_H

#include "base/interner.h"
#include "io/file.h"

enum affix_mark {
    MARK_NEEDS_AFFIX = 1, /* not a word until it has one more affix */
    MARK_FORBIDDEN = 2,
    MARK_CIRCUMFIX = 4, /* a prefix and a suffix that go only together */
    MARK_ONLY_IN_COMPOUND = 8,
};

enum { AFFIX_MARK_COUNT = 4 };

/* What a stem and an affix both have. */
struct affix_description {
    struct id_list flags; /* in ascending order */
    unsigned marks;
    uint32_t fields; /* in the file's `fields` */
};

struct affix {
    struct span strip, text, condition;
    struct affix_description description;
    bool crosses; /* may go with an affix of the other side */
};

typedef VECTOR(struct affix) affix_vector;

struct affix_class {
    affix_vector prefixes, suffixes;
};

enum flag_notation { FLAGS_SINGLE, FLAGS_DOUBLE, FLAGS_NUMBERS };

struct affix_file {
    struct file file;
    char *encoding; /* of both files, or NULL */
    enum flag_notation notation;
    bool full_strip;     /* an affix may replace the whole stem */
    struct span ignored; /* characters that do not count */
    struct interner flags, flag_sets, fields;
    VECTOR(struct affix_class) classes; /* by flag */
    uint32_t mark_flags[AFFIX_MARK_COUNT];
    VECTOR(struct span) flag_aliases, field_aliases;
    struct arena arena;
};

/* The file must be freed even after a failure. */
bool affix_file_read(struct affix_file *affixes, const char *path, const struct warnings *warnings,
                     struct error *error);
void affix_file_free(struct affix_file *affixes);

/* Reads flags and fields as they are written after a stem or an affix. */
bool affix_file_describe(struct affix_file *affixes, struct span flags, struct span fields,
                         struct affix_description *description, struct error *error);
/* `text` without the characters that do not count. */
struct span affix_file_spell(struct affix_file *affixes, struct span text);

/* Takes the next run of characters other than spaces and tabs. Empty at the end. */
struct span affix_take_word(struct span *rest);

#endif
