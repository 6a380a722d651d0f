/* Follows the elements of an XML document, to tell which text is searched, and which tags a match
 * may run across. Start from `{.within = …, .skip = …}`. */
#ifndef LACIS_DOCUMENT_XML_ELEMENTS_H
#define LACIS_DOCUMENT_XML_ELEMENTS_H

#include "base/span.h"
#include "base/vector.h"

struct element_names {
    const char *const *items;
    size_t count;
};

struct open_element {
    bool searched, skipped;
    bool barrier;
    bool running; /* it holds running text, so its unknown children are inline */
};

struct elements {
    struct element_names within, skip;
    VECTOR(struct open_element) open;
    bool searched_any;
};

/* What a tag does to the text around it. */
enum tag_effect { TAG_JOINS, TAG_SPACES, TAG_PARTS };

/* `tag` is a whole start tag, or an empty element, which elements_close must then follow. */
enum tag_effect elements_open(struct elements *elements, struct span tag);
enum tag_effect elements_close(struct elements *elements);
/* Tells that the innermost element holds this text. */
void elements_note_text(struct elements *elements, struct span text);
void elements_free(struct elements *elements);

static inline bool elements_searched(const struct elements *elements)
{
    return elements->open.count > 0 && vector_last(&elements->open).searched;
}

/* The name in a start tag, with its prefix. */
struct span element_name(struct span tag);

#endif
