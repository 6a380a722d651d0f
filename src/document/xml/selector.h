/* Names elements by their tags: "p,l", "sp[@who='#oreste']", "*[@xml:lang!='fr'][@n]".
 *
 * A name without a prefix stands for any prefix. A test for a value also holds where the attribute
 * lists that value among others, as `who` and `class` do. */
#ifndef LACIS_DOCUMENT_XML_SELECTOR_H
#define LACIS_DOCUMENT_XML_SELECTOR_H

#include "base/error.h"
#include "document/xml/tag.h"

/* One name, or one test of the name before it. */
struct selector_step {
    enum { STEP_NAME, STEP_HAS, STEP_EQUALS, STEP_DIFFERS } kind;
    struct span name, value;
};

/* Zeroed selectors name nothing. */
struct selectors {
    VECTOR(struct selector_step) steps;
    struct buffer value;
};

/* `list` may be NULL, and must outlive the selectors. Free them even after a failure. */
bool selectors_parse(struct selectors *selectors, const char *list, struct error *error);
bool selectors_match(struct selectors *selectors, const struct xml_tag *tag);
void selectors_free(struct selectors *selectors);

#endif
