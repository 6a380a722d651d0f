/* Finds where the markup of an XML document lies, so that it can be given back byte for byte.
 * libxml2, which does not tell that, has read each byte first and judges the document. */
#ifndef LACIS_DOCUMENT_XML_SCANNER_H
#define LACIS_DOCUMENT_XML_SCANNER_H

#include "document/passage.h"
#include "document/xml/elements.h"
#include "document/xml/parser.h"
#include "document/xml/tag.h"

/* Start from `{.parser = …, .elements = …}`. It owns both. */
struct xml_scanner {
    struct xml_parser *parser;
    struct elements elements;
    struct buffer waiting; /* markup that is not complete yet, then what came after */
    bool in_cdata;
};

/* Appends `text` to the passage, but for markup that it leaves unfinished. */
bool xml_scanner_add(struct xml_scanner *scanner, struct span text, bool last,
                     struct passage *passage, struct error *error);
void xml_scanner_free(struct xml_scanner *scanner);

#endif
