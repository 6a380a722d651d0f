/* Tells the format of a document. */
#ifndef LACIS_DOCUMENT_FORMAT_H
#define LACIS_DOCUMENT_FORMAT_H

#include "document/options.h"

/* The one that was asked for, or that the file's name tells; or else SOURCE_DETECT. */
enum source_format format_expected(const char *name, const struct source_options *options);
/* From the name, and then from the `start` of the text. Refuses a format that is not read. */
bool format_detect(const char *name, const struct source_options *options, struct span start,
                   enum source_format *format, struct error *error);
/* The name of the encoding that these first bytes declare, or nothing. */
struct span format_declared_encoding(const char *name, const struct source_options *options,
                                     struct span bytes);
/* "XML", "plain text" and so on. */
const char *format_name(enum source_format format);

#endif
