/* Pictures, through Graphviz's `dot`, which is run with no shell. */
#ifndef LACIS_EMIT_PICTURE_GRAPHVIZ_H
#define LACIS_EMIT_PICTURE_GRAPHVIZ_H

#include "base/buffer.h"
#include "base/error.h"

/* Adds `text` as it must stand between the quotes of a label. */
void graphviz_add_escaped(struct buffer *out, struct span text);
/* Adds the picture that `dot` describes to `svg`. */
bool graphviz_render_svg(struct span dot, struct buffer *svg, struct error *error);

#endif
