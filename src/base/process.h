/* The process as a whole. These functions are for a program's main(), never for the library. */
#ifndef LACIS_BASE_PROCESS_H
#define LACIS_BASE_PROCESS_H

#include "base/error.h"

#if !HAVE_DECL_ENVIRON
extern char **environ;
#endif

/* Sets up the heap, the signals and the standard streams. */
void process_start(void);
/* Fails if anything that was printed on standard output was lost. */
bool process_flush_output(struct error *error);

#endif
