/* Follows the tags of a document, to tell when it is inside "/TEI/text/div[@type='chapter']".
 * An empty step stands for any element. */
#ifndef LACIS_DOCUMENT_XML_ELEMENT_PATH_H
#define LACIS_DOCUMENT_XML_ELEMENT_PATH_H

#include "base/error.h"
#include "document/xml/tag.h"

struct element_step {
    struct span name, attribute, value;
};

/* A zeroed path selects everything. */
struct element_path {
    VECTOR(struct element_step) steps;
    size_t depth;   /* the open elements */
    size_t matched; /* the outermost of those that follow the steps */
};

/* The text must outlive the path, which must be freed even after a failure. */
bool element_path_parse(struct element_path *path, struct span text, struct error *error);
void element_path_free(struct element_path *path);
void element_path_pass(struct element_path *path, const struct xml_tag *tag);

static inline bool element_path_selects(const struct element_path *path)
{
    return path->matched == path->steps.count;
}

#endif
