/* The several results of one tool, which appear together or not at all. */
#ifndef LACIS_UNITEX_OUTPUTS_H
#define LACIS_UNITEX_OUTPUTS_H

#include "base/writer.h"

bool outputs_open_in(struct writer *writer, const char *folder, const char *name,
                     struct text_format format, struct error *error);
/* Adds text whose lines end in LF, with the writer's own line end. */
void outputs_add_lines(struct writer *writer, struct span text);

/* Writes every file out, and only if all were written gives each its name. Zeroed writers are
 * skipped. All have ended on return. */
bool outputs_commit(struct writer *const *writers, size_t count, struct error *error);
/* The same if `done`; otherwise abandons them all, and is false. */
bool outputs_end(struct writer *const *writers, size_t count, bool done, struct error *error);

#endif
