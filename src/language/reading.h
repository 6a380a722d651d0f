/* The first layers of a view: from the bytes of a document to the words that a person reads in it.
 * Each function makes its replacements in a layer that has just been started. */
#ifndef LACIS_LANGUAGE_READING_H
#define LACIS_LANGUAGE_READING_H

#include "document/passage.h"
#include "language/language.h"
#include "text/layer.h"

enum { READING_SPELLING_STEPS = 2 };

/* The layer's input is the text of the passage. */
void reading_remove_markup(const struct language *language, const struct passage *passage,
                           bool starts_text, struct layer *layer);
/* Each step reads the result of the one before, and looks at no more than a word either way. */
void reading_respell(const struct language *language, size_t step, struct layer *layer);

#endif
