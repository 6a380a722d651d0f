/* Decides, with the dictionaries, whether a hyphen at the end of a line is part of its word. */
#ifndef LACIS_LANGUAGE_HYPHENS_H
#define LACIS_LANGUAGE_HYPHENS_H

#include "language/language.h"
#include "text/layer.h"

/* Settles each hyphen that has MARKUP_DOUBT after it and, under `dehyphenate`, each that has a line
 * end. The layer has just been started, on a respelt text. */
void hyphens_settle(const struct language *language, struct layer *layer);

#endif
