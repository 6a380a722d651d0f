/* The one reader of XML tags and their attributes. It takes HTML's too, whose values may have no
 * quotes or be absent; xml_tag_check tells whether a tag is well-formed XML. */
#ifndef LACIS_DOCUMENT_XML_TAG_H
#define LACIS_DOCUMENT_XML_TAG_H

#include "base/buffer.h"

enum xml_tag_kind {
    XML_TAG_START,
    XML_TAG_END,
    XML_TAG_EMPTY,
    XML_TAG_OTHER, /* "<!…", "<?…", or no tag at all */
};

struct xml_tag {
    enum xml_tag_kind kind;
    struct span name;       /* with its prefix */
    struct span attributes; /* all that stands between the name and the closing > or /> */
};

struct xml_attribute {
    struct span name;
    struct span value; /* as written, without its quotes */
    struct span text;  /* from the name to the closing quote */
};

/* The size of the tag that starts `text`, or 0 if it does not end there. */
size_t xml_tag_size(struct span text);
/* `text` runs from the < to the >. */
struct xml_tag xml_tag_read(struct span text);
/* Takes the next one off a tag's `attributes`. */
bool xml_attribute_next(struct span *attributes, struct xml_attribute *attribute);
/* Sets the value, as written, if the tag has the attribute. */
bool xml_tag_attribute(const struct xml_tag *tag, struct span name, struct span *value);
/* Adds what a value stands for: references to characters are followed, and line ends are spaces. */
void xml_value_add(struct buffer *out, struct span value);

/* Whether it is a start, end or empty tag that any XML document could hold: the names are legal, no
 * attribute is given twice, and no reference needs a declaration. */
bool xml_tag_check(struct span text);
/* The same for text between tags. */
bool xml_text_check(struct span text);
/* The size of the name that starts `text`, by the rules of XML 1.0. */
size_t xml_name_size(struct span text);

static inline struct span xml_local_name(struct span name)
{
    size_t colon = span_find_byte(name, ':');
    return colon < name.size ? span_from(name, colon + 1) : name;
}

/* Without the colon; empty if there is none. */
static inline struct span xml_prefix(struct span name)
{
    size_t colon = span_find_byte(name, ':');
    return span_slice(name, 0, colon < name.size ? colon : 0);
}

/* The encoding's name in the XML declaration or the <meta> tag that starts `text`, or nothing. */
struct span xml_declared_encoding(struct span text);

#endif
