/* Turns a tag that a grammar wrote into one that TEI allows in a given place.
 *
 * <mwe type="VID" id="c1d_12"> becomes <seg type="mwe" subtype="VID" n="id=c1d_12">. */
#ifndef LACIS_EMIT_TAGGED_TEI_TAG_H
#define LACIS_EMIT_TAGGED_TEI_TAG_H

#include "document/xml/tag.h"
#include "emit/tagged/tei_schema.h"

/* The tag's own name if it may stand in an element that `holds` these classes, or else that of a
 * stand-in. Empty if the place allows neither. A `leaf` will be given no element to hold. */
struct span tei_tag_name(const struct tei_schema *schema, const struct xml_tag *tag, unsigned holds,
                         bool leaf);
/* Adds the attributes that the tag has under that name, each after a space. */
void tei_tag_add_attributes(struct tei_schema *schema, const struct xml_tag *tag, struct span name,
                            struct buffer *out);

#endif
