#include "language/describe.h"

#include "io/path.h"
#include "language/parts.h"

static void add_path(struct buffer *out, const char *role, const char *path)
{
    char *absolute = path_absolute(path);
    buffer_format(out, "%s %s\n", role, absolute);
    free(absolute);
}

void language_describe(const struct language *language, struct buffer *out)
{
    const struct language_parts *parts = language->parts;
    add_path(out, "folder", language->folder);
    char *rules = language_find(language, "Norm.txt");
    buffer_format(out,
                  "rules %d, by character %d, ignore accents %d, dehyphenate %d, annotations %d\n",
                  rules != NULL, language->lexicon.by_character, language->options.ignore_accents,
                  language->options.dehyphenate, language->options.annotations);
    free(rules);
    for (size_t step = 0; step < PREPROCESSING_COUNT; step++) {
        if (parts->grammars[step] != NULL) {
            add_path(out, "graph", parts->grammars[step]->name);
        }
    }
    for (size_t i = 0; i < parts->listed.count; i++) {
        add_path(out, "dictionary", parts->listed.items[i].path);
    }
}
