/* Character references: "&eacute;", "&#233;" and "&#xE9;". */
#ifndef LACIS_TEXT_ENTITIES_H
#define LACIS_TEXT_ENTITIES_H

#include "base/span.h"

/* The size of the reference that starts `text`, or 0 if there is none. The names are HTML 4's. */
size_t entity_read(struct span text, uint32_t *character);
/* The same for a text that starts with "&", as a browser reads it. */
size_t entity_read_html(struct span text, uint32_t *character);
/* The character that HTML gives this name, or 0. */
uint32_t entity_named(struct span name);
/* The reference for one of < > & and ", or else NULL. */
const char *entity_of_markup(uint32_t character);

#endif
