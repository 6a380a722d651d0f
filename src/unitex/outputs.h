/* The several results of one tool, which appear together or not at all. */
#ifndef LACIS_UNITEX_OUTPUTS_H
#define LACIS_UNITEX_OUTPUTS_H

#include "io/writer.h"

bool outputs_open_in(struct writer *writer, const char *folder, const char *name,
                     struct text_format format, struct error *error);
/* Adds text whose lines end in LF, with the writer's own line end. */
void outputs_add_lines(struct writer *writer, struct span text);

/* If `done`, writes every file out, and only if all were written gives each its name, in order.
 * Zeroed writers are skipped. All have ended on return. */
bool outputs_end(struct writer *const *writers, size_t count, bool done, struct error *error);
/* The same for files that are only right together. The last must be one that no reader can do
 * without, and no input. Its old version goes first, so a kill never leaves a mixed set that looks
 * whole. */
bool outputs_end_agreeing(struct writer *const *writers, size_t count, bool done,
                          struct error *error);

#endif
