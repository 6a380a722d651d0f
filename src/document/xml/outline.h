/* Follows the tags and the text of a TEI or HTML document, and knows at each point the open
 * elements and what the header has said. A zeroed outline is at the start of a document. */
#ifndef LACIS_DOCUMENT_XML_OUTLINE_H
#define LACIS_DOCUMENT_XML_OUTLINE_H

#include "base/table.h"
#include "document/xml/tag.h"

/* Where the text inside an element goes. */
enum outline_text {
    OUTLINE_NOWHERE,
    OUTLINE_TITLE,
    OUTLINE_AUTHORS,
    OUTLINE_DATE,
    OUTLINE_SPEAKER,
    OUTLINE_ONE_AUTHOR,
    OUTLINE_SURNAME,
    OUTLINE_FORENAME,
    OUTLINE_HEAD,
    OUTLINE_TEXT_COUNT,
};

struct outline_element {
    struct buffer name, attributes; /* the name has no prefix */
    enum outline_text text;
    bool gathers;      /* it is the outermost element of that text */
    uint32_t division; /* its number in the document if it is one, or else 0 */
    uint32_t rank;     /* of a division, among those of its type in the division above */
    struct buffer head;
};

struct outline {
    VECTOR(struct outline_element) elements; /* those from `depth` on are kept for their memory */
    size_t depth;
    struct buffer texts[OUTLINE_TEXT_COUNT];
    unsigned date_worth;
    unsigned names; /* of the current author */
    uint32_t divisions;
    struct table ranks; /* hash of the division above and a type -> how many so far */
};

void outline_open(struct outline *outline, const struct xml_tag *tag);
/* Also closes what HTML left open inside that element. */
void outline_close(struct outline *outline, struct span name);
void outline_read_text(struct outline *outline, struct span text);
void outline_free(struct outline *outline);

bool outline_knows(struct span field);
/* False if the field has no value here. */
bool outline_add_value(const struct outline *outline, struct span field, struct buffer *out);

#endif
