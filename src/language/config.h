/* The Config file of a language folder, which Unitex's IDE writes as Java properties. */
#ifndef LACIS_LANGUAGE_CONFIG_H
#define LACIS_LANGUAGE_CONFIG_H

#include "base/buffer.h"
#include "base/error.h"

/* What it says of texts and grammars; the rest is fonts and colours. A zeroed one is that of a
 * folder with no Config. */
struct language_config {
    bool by_character, start_on_space;
    struct buffer morphology; /* paths, between semicolons */
    struct buffer repository;
};

/* `text` is UTF-8, and `name` is for messages. The config must be freed even after a failure. */
bool language_config_parse(struct language_config *config, struct span text, const char *name,
                           struct error *error);
void language_config_free(struct language_config *config);

#endif
