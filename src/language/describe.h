/* Tells whether two languages read a text alike. */
#ifndef LACIS_LANGUAGE_DESCRIBE_H
#define LACIS_LANGUAGE_DESCRIBE_H

#include "language/language.h"

/* Adds lines that name the files and the options which decide a text's tokens and their entries.
 * They do not depend on the current folder, and say nothing of what the files hold. */
void language_describe(const struct language *language, struct buffer *out);

#endif
