/* Follows the elements of a document, and describes their tags and their text to the draft: which
 * text is searched, and what each tag does to the text round it. */
#ifndef LACIS_DOCUMENT_XML_ELEMENTS_H
#define LACIS_DOCUMENT_XML_ELEMENTS_H

#include "document/reader.h"
#include "document/xml/roles.h"
#include "document/xml/selector.h"

struct open_element {
    enum element_role role;
    enum draft_effect closing; /* what its end tag does */
    enum draft_hyphen force;
    bool searched, skipped;
    bool vanished; /* it is skipped, and leaves no trace in the text round it */
    bool running;  /* it holds running text, so its unknown children are inline */
    bool wraps;
    bool opens_aside, joins_next;
    uint32_t choices;          /* how many of those it is or lies in */
    uint32_t children, chosen; /* of a choice */
};

struct elements {
    struct reader_input *input;
    struct roles roles;
    struct selectors within, skip, inlined;
    VECTOR(struct open_element) open; /* the first stands for the document */
    bool searched_any;
    struct buffer values;
};

/* Fills zeroed elements, which must be freed even after a failure. The roles are left to load. */
bool elements_open(struct elements *elements, struct reader_input *input, struct error *error);
void elements_free(struct elements *elements);

/* Each of these describes the next `size` bytes. */
void elements_text(struct elements *elements, size_t size);
void elements_reference(struct elements *elements, size_t size, struct span reading);
/* For a start tag or an empty element. Of a choice, `chosen` is the child to read, from 0, or NONE.
 */
void elements_start(struct elements *elements, size_t size, const struct xml_tag *tag,
                    enum element_role role, uint32_t chosen);
/* With a size of 0, for an end tag that was left out before the next tag. */
void elements_end(struct elements *elements, size_t size);
/* At the end of the document. */
void elements_finish(const struct elements *elements);

/* How well a child of a choice suits the options. */
enum choice_rank {
    RANK_NONE, /* it is no alternative */
    RANK_SKIPPED,
    RANK_OTHER_READING,
    RANK_NEUTRAL,
    RANK_READING,
    RANK_NAMED,
};

enum choice_rank elements_rank(struct elements *elements, const struct xml_tag *tag,
                               enum element_role role);

static inline size_t elements_depth(const struct elements *elements)
{
    return elements->open.count - 1;
}

#endif
