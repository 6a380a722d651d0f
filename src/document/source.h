/* Reads a document bit by bit, whatever its compression, its encoding and its format. */
#ifndef LACIS_DOCUMENT_SOURCE_H
#define LACIS_DOCUMENT_SOURCE_H

#include "document/options.h"
#include "document/passage.h"

struct source_reader;

/* Opens the file `name` ("-" is standard input), or reads `bytes` if their data is not NULL.
 * All three must outlive the source. */
struct source_reader *source_reader_open(const char *name, struct span bytes,
                                         const struct source_options *options, struct error *error);
void source_reader_close(struct source_reader *source);
enum source_format source_reader_format(const struct source_reader *source);
/* Appends some more of the document, perhaps nothing, up to a boundary, and tells whether that was
 * its end. */
bool source_reader_next(struct source_reader *source, struct passage *passage, bool *ended,
                        struct error *error);
/* How many bytes of the file have been read. */
uint64_t source_reader_consumed(const struct source_reader *source);

#endif
