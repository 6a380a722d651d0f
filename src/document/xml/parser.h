/* libxml2's part in reading XML: it checks the document as it streams by, and keeps the entities
 * that it declares. It is never allowed to open a file or the network. */
#ifndef LACIS_DOCUMENT_XML_PARSER_H
#define LACIS_DOCUMENT_XML_PARSER_H

#include "io/encoding.h"

struct xml_parser;

/* Both must outlive the parser. */
struct xml_parser *xml_parser_new(const char *name, const struct decoding *decoding);
void xml_parser_free(struct xml_parser *parser);
/* `text` is UTF-8, whatever the document declares. */
bool xml_parser_feed(struct xml_parser *parser, struct span text, bool last, struct error *error);
bool xml_parser_check_depth(const struct xml_parser *parser, size_t depth, struct error *error);
/* What a reference, "&…;", stands for, without markup. It lasts as long as the parser. */
bool xml_parser_resolve(struct xml_parser *parser, struct span reference, struct span *reading,
                        struct error *error);

#endif
