/* How a box names a column: @A is the first, @{heading} one by its heading, and @% the row's
 * number.
 * "!" before the first two swaps the cell's + and -. */
#ifndef LACIS_COMPILE_TABLE_REFERENCE_H
#define LACIS_COMPILE_TABLE_REFERENCE_H

#include "compile/table/sheet.h"

enum reference_kind { REFERENCE_ROW_NUMBER, REFERENCE_LETTERS, REFERENCE_HEADING };

struct column_reference {
    enum reference_kind kind;
    bool negated;
    struct span text; /* all of it */
    struct span name; /* the letters, or the heading with its backslashes */
    bool closed;      /* false for a heading that runs to the end of the box */
};

/* Takes the text before the next reference off `*rest`, then the reference. False, with all the
 * text taken, when there is none. */
bool reference_next(struct span *rest, struct span *before, struct column_reference *reference);
bool reference_find_letters(const struct sheet *sheet, struct span letters, uint32_t *found,
                            struct error *error);
bool reference_find_heading(const struct sheet *sheet, struct span heading, uint32_t *found,
                            struct error *error);

#endif
