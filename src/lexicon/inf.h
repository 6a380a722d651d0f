/* The compressed codes of a .inf file. A code says how to get the lemma from the form, then gives
 * the entry's codes: "3er.V:I3s" on "mangeait" drops 3 letters and adds "er". A line of the file
 * lists, between commas, the codes of one form. */
#ifndef LACIS_LEXICON_INF_H
#define LACIS_LEXICON_INF_H

#include "lexicon/entry.h"

/* Takes the last code off a line, since Unitex lists a form's entries from the last to the first.
 */
bool inf_next_code(struct span *line, struct span *code);
/* The entry's codes, as a part of `code`. */
struct span inf_entry_codes(struct span code);
/* Adds the dictionary line as Unitex spells it. False when `code` does not fit `form`. */
bool inf_add_line(struct buffer *out, struct span form, struct span code);
/* The same for every code of a line, each ended by LF. */
bool inf_add_entries(struct buffer *out, struct span form, struct span line);
/* Adds the code of an entry. A Semitic code gives the lemma as ranks of the form's letters. */
void inf_add_code(struct buffer *out, const struct entry *entry, bool semitic);
/* The size of the whole characters that both start with. */
size_t inf_common_size(struct span a, struct span b);

#endif
