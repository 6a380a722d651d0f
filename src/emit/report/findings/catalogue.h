/* A spreadsheet of metadata: a row for each file of a corpus, and a column for each field. */
#ifndef LACIS_EMIT_REPORT_FINDINGS_CATALOGUE_H
#define LACIS_EMIT_REPORT_FINDINGS_CATALOGUE_H

#include "base/interner.h"
#include "compile/table/sheet.h"

/* A zeroed one has no row and no column. */
struct catalogue {
    struct sheet sheet;
    size_t file_column;
    struct interner files; /* numbered as the rows */
    uint64_t digest;       /* of all its cells */
};

/* The catalogue must be freed even after a failure. */
bool catalogue_read(struct catalogue *catalogue, const char *path, const struct decoding *decoding,
                    struct error *error);
/* The row that names a path or the longest end of it, with or without its extensions; or NONE. */
uint32_t catalogue_find_row(const struct catalogue *catalogue, const char *path);
/* The column with this heading, in any case if none has it exactly; or NONE. */
uint32_t catalogue_find_column(const struct catalogue *catalogue, struct span heading);
void catalogue_free(struct catalogue *catalogue);

#endif
