/* JSON, read in place: a value is the span of its text, so that it can be found in the document. */
#ifndef LACIS_DOCUMENT_JSON_H
#define LACIS_DOCUMENT_JSON_H

#include "base/buffer.h"

/* Whether `text` is one value and white space. If not, `*fault` is the offset where it goes wrong.
 * NaN and Infinity are taken, since Python writes them. */
bool json_check(struct span text, size_t *fault);

/* The others take text that is well-formed, and stay within any other. */

/* Finds a member of an object: the last of that name or, for "meta.author", a member of a member. A
 * string comes with its quotes. */
bool json_field(struct span object, struct span path, struct span *value);
/* Adds the characters of a string, or any other value as it is written. */
void json_string_add(struct buffer *out, struct span value);
/* The size of the escape that starts `text`, or 0. A pair of surrogates is one escape. */
size_t json_escape_read(struct span text, uint32_t *character);

#endif
