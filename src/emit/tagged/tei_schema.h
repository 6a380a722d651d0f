/* What TEI P5 has and allows in running text, as far as adding elements needs to know it.
 *
 * The tables follow the schema tei_all of release 4.3. They err on the safe side: what they leave
 * out is taken to be forbidden. */
#ifndef LACIS_EMIT_TAGGED_TEI_SCHEMA_H
#define LACIS_EMIT_TAGGED_TEI_SCHEMA_H

#include "base/span.h"

#define TEI_NAMESPACE "http://www.tei-c.org/ns/1.0"

/* The elements that may stand among text, in classes whose members are allowed in the same places.
 */
enum tei_class {
    TEI_SEGMENT = 1 << 0,
    TEI_QUOTATION = 1 << 1,
    TEI_NAME = 1 << 2,
    TEI_MARK = 1 << 3,
    TEI_WORD = 1 << 4, /* and whatever else a word may hold */
    TEI_PHRASE = 1 << 5,
    TEI_BLOCK = 1 << 6,
};

/* Zeroed for an element that TEI does not have. */
struct tei_element {
    unsigned belongs; /* its class, or 0 if it cannot stand among text */
    unsigned holds;   /* the classes that may stand among its text */
    bool has_text;
    bool milestone;      /* it may be added empty */
    uint32_t attributes; /* a bit for each row of the table of attributes */
};

/* For one thread at a time. */
struct tei_schema;

struct tei_schema *tei_schema_new(void);
struct tei_element tei_schema_element(const struct tei_schema *schema, struct span name);
/* Whether the element may have the attribute, with this value as it is written in a tag. */
bool tei_schema_allows(struct tei_schema *schema, struct tei_element element, struct span attribute,
                       struct span value);
void tei_schema_free(struct tei_schema *schema);

#endif
