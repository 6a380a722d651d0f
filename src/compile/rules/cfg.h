/* Context-free grammars in NLTK's notation, and the RTNSO that each one amounts to. */
#ifndef LACIS_COMPILE_RULES_CFG_H
#define LACIS_COMPILE_RULES_CFG_H

#include "compile/rules/reader.h"
#include "grammar/grammar.h"
#include "text/alphabet.h"

extern const struct notation cfg_notation;

struct cfg_options {
    const struct alphabet *alphabet; /* cuts terminals into tokens; NULL for Unicode's letters */
    bool by_character;
    bool markup; /* each phrase writes an XML element of its name around itself */
    bool words;  /* only spaces cut terminals, and case counts, as in NLTK */
    const struct warnings *undefined; /* as for rules_parse */
};

/* For `words`: adds a word as the token that its label reads. Backslashes keep it from being taken
 * for a mask or an output. */
static inline void cfg_add_word(struct buffer *out, struct span word)
{
    buffer_add_escaped(out, word, "\\/<${");
}

/* One graph for each phrase, the start symbol's first. `name` is for messages. */
struct grammar *cfg_compile(struct span text, const char *name, const struct cfg_options *options,
                            struct error *error);

/* Gives `grammar` the labels that the terminals of any rules read, and appends to `spellings` a
 * list of them for each symbol in turn, closed by NONE. Other symbols have empty lists. Between two
 * tokens that no space parts comes the label #, unless each letter is a token. */
void cfg_spell_terminals(const struct rules *rules, const struct cfg_options *options,
                         struct grammar *grammar, id_vector *spellings);

#endif
