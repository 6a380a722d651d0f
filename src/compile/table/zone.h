/* Where in a box a cell goes. In the input it is typed as a box is. In the XML of an output it is
 * text, whatever signs it has. */
#ifndef LACIS_COMPILE_TABLE_ZONE_H
#define LACIS_COMPILE_TABLE_ZONE_H

#include "base/buffer.h"

enum box_zone {
    ZONE_INPUT,
    ZONE_OUTPUT, /* before any tag */
    ZONE_TAG,
    ZONE_ATTRIBUTE, /* between the quotation marks of a value */
    ZONE_CONTENT,   /* after a tag */
};

/* A zeroed one stands at the start of a box. */
struct zone_tracker {
    enum box_zone zone;
    char quote; /* that is open, or 0 */
};

/* Passes some of the box's own text. */
void zone_advance(struct zone_tracker *tracker, struct span text);
/* Between tags, a cell that has tags of its own is taken for markup. */
bool zone_takes_text(enum box_zone zone, struct span cell);
/* Protects a cell from XML and from the box's syntax. A reference such as "&amp;" stays one.
 * `quote` is the mark that is open round the cell, or 0. */
void zone_add_text(struct buffer *out, struct span cell, char quote);

#endif
