/* An index as an input: it stands for its documents, once it is known not to be older than they or
 * its language are. The checks look at the size and the date of each file, and read only a file
 * whose date alone has changed. */
#ifndef LACIS_CORPUS_INDEXING_INDEXED_H
#define LACIS_CORPUS_INDEXING_INDEXED_H

#include "corpus/inputs.h"
#include "language/language.h"

/* For a path that pages_recognise accepts. The inputs own the index. */
bool indexed_add(struct inputs *inputs, const char *path, const struct warnings *warnings,
                 struct error *error);
/* Must come before a search of those inputs. */
bool indexed_adopt(struct inputs *inputs, const struct language *language, struct error *error);

/* Whether a file is still what was read when it had that stamp and that digest. */
bool indexed_is_unchanged(const char *path, struct stamp now, struct stamp then, uint64_t digest);

#endif
