/* What the first bytes of a file tell about it. */
#ifndef LACIS_IO_DETECT_H
#define LACIS_IO_DETECT_H

#include "base/span.h"

/* "a PDF", "an image" and the like, or NULL for what may be text. */
const char *detect_foreign_format(struct span bytes);
/* Whether these bytes, which are not UTF-16, have NULs as no text does. */
bool detect_binary(struct span bytes);
/* Whether they have control characters that no text in UTF-8 has. */
bool detect_controls(struct span bytes);

/* How a text without a byte-order mark is laid out, if its units are wider than a byte. */
enum unit_width { WIDTH_BYTES, WIDTH_16LE, WIDTH_16BE, WIDTH_32LE, WIDTH_32BE };

enum unit_width detect_width(struct span bytes);

/* Of well-formed UTF-8: how many of its characters, up to `enough`, are unlikely to be an accident
 * of another encoding, as "É" before a no-break space in Latin-1 is. */
size_t detect_utf8_signs(struct span text, size_t enough);

#endif
