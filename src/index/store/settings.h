/* The options that an index was made with. */
#ifndef LACIS_INDEX_STORE_SETTINGS_H
#define LACIS_INDEX_STORE_SETTINGS_H

#include "document/options.h"
#include "language/options.h"

struct index_settings {
    struct language_options language;
    struct source_options source;
};

/* Each option that is set, by the name of its flag, with paths made absolute. */
void settings_pack(const struct index_settings *settings, struct buffer *out);
bool settings_unpack(struct index_settings *settings, struct span bytes, struct arena *arena);
/* Gives `given` the stored options that it does not set. An index holds its documents as they were
 * read, so this returns the name of a flag that would read them otherwise, or NULL. */
const char *settings_inherit(struct index_settings *given, const struct index_settings *stored);

#endif
