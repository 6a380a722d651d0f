/* Refuses a filter that TRE cannot safely be given: one that would take it too long to compile, or
 * that overruns a buffer in its version 0.8. */
#ifndef LACIS_GRAMMAR_FILTER_SCREEN_H
#define LACIS_GRAMMAR_FILTER_SCREEN_H

#include "base/error.h"
#include "base/span.h"

bool filter_screen(struct span pattern, bool basic, struct error *error);
/* The part of that which still applies once the classes are written out. */
bool filter_screen_copies(struct span pattern, bool basic, struct error *error);
/* Of the character's number that starts `text`, as in "\xE9" or "\x{2019}", or 0. */
size_t filter_code_size(struct span text);

#endif
