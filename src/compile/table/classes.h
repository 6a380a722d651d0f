/* A table of classes has a column for each table and a row for each property. It holds the
 * properties that are the same for all the entries of a table, and that the table leaves out. */
#ifndef LACIS_COMPILE_TABLE_CLASSES_H
#define LACIS_COMPILE_TABLE_CLASSES_H

#include "base/interner.h"
#include "compile/table/sheet.h"

/* What holds for one table. A zeroed one knows nothing. */
struct class_properties {
    struct interner names;
    VECTOR(char) signs; /* '+', '-', or 0 where the table of classes does not say */
};

/* Adds the column headed `table`. False if there is none. */
bool classes_collect(const struct sheet *classes, struct span table,
                     struct class_properties *properties);
/* "+", "-" or nothing. A glob of headings gives "+" if any of them holds. */
struct span classes_value(const struct class_properties *properties, struct span heading);
void classes_free(struct class_properties *properties);

#endif
