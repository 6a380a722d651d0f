/* Gives a stored document back as its reader gave it, a block at a time. */
#ifndef LACIS_INDEX_READ_TEXT_H
#define LACIS_INDEX_READ_TEXT_H

#include "index/read/index.h"

/* The passage ends where `block` starts. Appends blocks until it reaches offset `to` or the end of
 * the document, and returns the next. It stops short if the index is damaged. */
uint64_t index_copy_text(const struct stored_document *document, uint64_t block,
                         struct passage *passage, uint64_t to);

#endif
