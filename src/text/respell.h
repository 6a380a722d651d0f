/* Gives one spelling to what people save in several: composed accents, a straight apostrophe, a
 * plain space and hyphen, no ligature or long s, no soft hyphen or other invisible character.
 * Texts, grammars and dictionaries are all respelt, so that they agree. */
#ifndef LACIS_TEXT_RESPELL_H
#define LACIS_TEXT_RESPELL_H

#include "text/layer.h"

/* Makes the replacements in a layer that has just been started. */
void respell_layer(struct layer *layer);
/* `text` itself, or its new spelling, which `layer` holds until its next use. */
struct span respell(struct layer *layer, struct span text);

/* The size of the white space that starts `text` if it is one line end, with its indentation; or
 * else 0. A soft hyphen takes that away with it. */
size_t respell_line_end_size(struct span text);

/* False only when `text` would stay as it is. */
bool respell_may_change(struct span text);

#endif
