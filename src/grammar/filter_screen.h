/* Refuses a filter that TRE cannot safely be given: one that would take it too long to compile, or
 * that overruns a buffer in its version 0.8. */
#ifndef LACIS_GRAMMAR_FILTER_SCREEN_H
#define LACIS_GRAMMAR_FILTER_SCREEN_H

#include "base/error.h"
#include "base/span.h"

bool filter_screen(struct span pattern, bool basic, struct error *error);

#endif
