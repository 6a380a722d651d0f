/* The flags that say how documents are read. */
#ifndef LACIS_CLI_JOB_DOCUMENT_FLAGS_H
#define LACIS_CLI_JOB_DOCUMENT_FLAGS_H

#include "base/arena.h"
#include "base/arguments.h"
#include "document/options.h"

/* Rows for a table of flags. --annotations is read with the language's, since it sets the
 * dictionaries aside. */
// clang-format off
#define DOCUMENT_FLAGS \
    {0, "input", "auto|text|xml|html|conllu|jsonl", "what the inputs are (default: auto, by name and content)", NULL}, \
    {0, "within", "ELEMENT", "search only inside these elements, such as l or sp[@who='#oreste']; may be repeated", NULL}, \
    {0, "skip", "ELEMENT", "never search inside these elements; may be repeated", NULL}, \
    {0, "inline", "ELEMENT", "let a match run across these elements, such as l; may be repeated", NULL}, \
    {0, "reading", "edited|original", "which of TEI's alternatives to search (default: edited)", NULL}, \
    {0, "field", "NAME", "the field of JSON Lines to search; may be repeated (default: text)", NULL}, \
    {0, "annotations", NULL, "let masks see the lemmas and categories of CoNLL-U or <w>, and no dictionary", NULL}
// clang-format on

/* Sets all that the language does not: see language_lend_to_source. */
bool document_flags_read(const struct arguments *arguments, struct source_options *options,
                         struct arena *arena, struct error *error);

#endif
