#ifndef LACIS_TEXT_ACCENTS_H
#define LACIS_TEXT_ACCENTS_H

#include "text/alphabet.h"

/* Widens the case rule of an alphabet that was read from a file, so that letters which differ only
 * by their accents match one another. The text, the grammar and the dictionaries stay as they are.
 * A letter with an accent that the alphabet lacks becomes one of its letters. */
void accents_ignore(struct alphabet *alphabet);

#endif
