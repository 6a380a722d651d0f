/* Writes text into XML so that a parser gives the same characters back. */
#ifndef LACIS_EMIT_TAGGED_XML_TEXT_H
#define LACIS_EMIT_TAGGED_XML_TEXT_H

#include "base/buffer.h"

/* A character that XML forbids, such as a form feed, becomes <char code="12"/>, or for `tei`
 * <g type="char" n="12"/>. */
void xml_add_content(struct buffer *out, struct span text, bool tei);
/* Fit for an attribute in either kind of quotes, and for content. A character that XML forbids, or
 * a byte that is not UTF-8, becomes U+FFFD. */
void xml_add_value(struct buffer *out, struct span text);
/* Whether an entity of this name needs no declaration. */
bool xml_is_predefined(struct span name);

#endif
