/* The dictionary of one text, as Dico builds it: dlf, dlc, err, tags_err, tags.ind, stat_dic.n.
 *
 * Sources are added from the first priority to the last. A word, a run of tokens or a stretch of
 * the text belongs to the first priority that claims it. */
#ifndef LACIS_UNITEX_FILES_TEXT_DICTIONARY_H
#define LACIS_UNITEX_FILES_TEXT_DICTIONARY_H

#include "lexicon/lexicon.h"
#include "lexicon/text_lookup.h"
#include "unitex/tool.h"

struct word_state {
    uint8_t claim; /* one more than the priority that has the word, or 0 */
    bool known;    /* as a word, or as part of a compound */
    bool tagged;   /* as part of a sequence in tags.ind */
};

/* A path for the text automaton. `end` is excluded. */
struct tag_sequence {
    uint32_t start, end;
    struct span text;
};

/* Keys, each with the priority that claimed it first. */
struct claims {
    struct interner keys;
    VECTOR(uint8_t) priorities;
};

struct text_dictionary {
    const struct alphabet *alphabet;
    const struct vocabulary *vocabulary;
    struct tokens tokens;
    struct word_state *words; /* by type */
    struct claims runs, stretches;
    struct buffer simple, compound; /* DELA lines, each ended by LF */
    size_t compound_count;
    VECTOR(struct tag_sequence) sequences;
    struct arena arena;
};

struct text_dictionary text_dictionary_start(const struct alphabet *alphabet,
                                             const struct vocabulary *vocabulary,
                                             struct tokens tokens);
void text_dictionary_free(struct text_dictionary *text);

/* Whether the priority may give entries to these tokens, which are then known. */
bool text_dictionary_claim(struct text_dictionary *text, struct id_list types, bool compound,
                           enum priority priority);
/* Copies the sequence, if the priority may have its stretch. */
void text_dictionary_add_sequence(struct text_dictionary *text, struct tag_sequence sequence,
                                  enum priority priority);
bool text_dictionary_add_findings(struct text_dictionary *text,
                                  const struct found_forms *found_forms, enum priority priority,
                                  struct error *error);
/* Whether a type is a word that belongs in err. */
bool text_dictionary_lacks(const struct text_dictionary *text, uint32_t type);

enum { TEXT_DICTIONARY_FILES = 6 };

/* Opens and fills that many zeroed writers. The caller commits or abandons them. */
bool text_dictionary_write(struct text_dictionary *text, const char *folder,
                           struct text_format format, struct writer *files, struct error *error);

#endif
