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
};

/* One graph for each phrase, the start symbol's first. `name` is for messages. */
struct grammar *cfg_compile(struct span text, const char *name, const struct cfg_options *options,
                            struct error *error);

/* Gives `grammar` the labels that the terminals of any rules read, and appends to `spellings` a
 * list of them for each symbol in turn, closed by NONE. Other symbols have empty lists. */
void cfg_spell_terminals(const struct rules *rules, const struct cfg_options *options,
                         struct grammar *grammar, id_vector *spellings);

#endif
