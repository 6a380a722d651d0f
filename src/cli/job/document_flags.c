#include "cli/job/document_flags.h"

#include "document/xml/selector.h"

/* All the values of a flag, between commas; or NULL. */
static const char *join_values(const struct arguments *arguments, const char *flag,
                               struct arena *arena)
{
    struct buffer list = {0};
    const char *joined = NULL;
    size_t index = 0;
    for (const char *value; (value = arguments_next(arguments, flag, &index)) != NULL;) {
        buffer_format(&list, "%s%s", joined != NULL ? "," : "", value);
        joined = arena_copy(arena, buffer_span(&list)).data;
    }
    buffer_free(&list);
    return joined;
}

static bool read_selectors(const struct arguments *arguments, const char *flag, const char **list,
                           struct arena *arena, struct error *error)
{
    struct selectors selectors = {0};
    *list = join_values(arguments, flag, arena);
    bool good = selectors_parse(&selectors, *list, error) || error_within(error, "--%s", flag);
    selectors_free(&selectors);
    return good;
}

bool document_flags_read(const struct arguments *arguments, struct source_options *options,
                         struct arena *arena, struct error *error)
{
    options->format = (enum source_format)arguments_choice(arguments, "input", SOURCE_DETECT);
    options->original = arguments_choice(arguments, "reading", 0) == 1;
    options->fields = join_values(arguments, "field", arena);
    return read_selectors(arguments, "within", &options->within, arena, error) &&
           read_selectors(arguments, "skip", &options->skip, arena, error) &&
           read_selectors(arguments, "inline", &options->inlined, arena, error);
}
