/* LACIS_FALLBACK: a real UnitexToolLogger, for the calls that lacis refuses. */
#ifndef LACIS_UNITEX_CALL_FALLBACK_H
#define LACIS_UNITEX_CALL_FALLBACK_H

#include <stdbool.h>
#include <stddef.h>

bool fallback_is_set(void);
/* Runs it with `tool`, unless that is NULL, and then the words. Returns its exit status. */
int fallback_run(const char *tool, char *const *words, size_t count);

#endif
