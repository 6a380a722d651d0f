/* The limits that stop runaway input, which docs/limits.md lists. Each has a usual value, set where
 * it applies, and one variable of the environment multiplies them all. */
#ifndef LACIS_BASE_LIMIT_H
#define LACIS_BASE_LIMIT_H

#include "base/error.h"

#include <inttypes.h>
#include <stddef.h>

#define LIMIT_VARIABLE "LACIS_RAISE_LIMITS"
/* How the message of a refusal ends. */
#define LIMIT_ADVICE "; --raise-limits (or " LIMIT_VARIABLE ") multiplies that limit"
#define LIMIT_MEMORY_ADVICE "; lacis's --memory or lacis-unitex's LACIS_MEMORY raises that limit"

/* With this factor, the largest graph still has 31-bit numbers. */
enum { LIMIT_LARGEST_FACTOR = 100 };

/* Fails if the variable is set to anything but a factor. */
bool limit_check_variable(struct error *error);
uint64_t limit_raised(uint64_t usual);

static inline bool limit_allows(uint64_t size, uint64_t usual)
{
    return size <= usual || size <= limit_raised(usual);
}

/* The bytes that the search from one token may use: `chosen`, or the default if that is 0. */
size_t limit_memory(size_t chosen);
/* The same, for each of several threads. Under ulimit or a control group's cap they share the room,
 * since a grammar that runs away does so in all of them at once. */
size_t limit_memory_shared(size_t chosen, size_t threads);
/* As many of the wanted threads as such a cap has room for, and at least one. */
size_t limit_threads(size_t wanted);

#endif
