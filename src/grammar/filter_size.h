/* Refuses a filter that would take TRE too long to compile. */
#ifndef LACIS_GRAMMAR_FILTER_SIZE_H
#define LACIS_GRAMMAR_FILTER_SIZE_H

#include "base/error.h"
#include "base/span.h"

bool filter_check_size(struct span pattern, bool basic, struct error *error);

#endif
