/* A table as a recipe sees it. A heading is looked for in the table, among the columns that the
 * recipe defines, then in the table of classes; and each cell goes through the notations. */
#ifndef LACIS_COMPILE_TABLE_COLUMNS_H
#define LACIS_COMPILE_TABLE_COLUMNS_H

#include "compile/table/classes.h"
#include "compile/table/recipe.h"

struct columns;

/* All three must outlive the columns. */
struct columns *columns_new(const struct sheet *table, const struct recipe *recipe,
                            const struct class_properties *properties);
void columns_free(struct columns *columns);

/* The number of the column with this heading, which is empty if nothing defines it. The table's own
 * columns keep their numbers. NONE if a definition is faulty. */
uint32_t columns_find(struct columns *columns, struct span heading, struct error *error);
/* Whether only the table of classes has this heading. */
bool columns_is_of_class(const struct columns *columns, struct span heading);
/* The cell lasts as long as the columns. */
bool columns_cell(struct columns *columns, size_t row, uint32_t column, struct span *cell,
                  struct error *error);
/* The first cell read so far in a row that a notation refused, or nothing. */
struct span columns_refused(const struct columns *columns, size_t row);

#endif
