#include "language/options.h"

static const char *copy_string(const char *string, struct arena *arena)
{
    return string != NULL ? arena_copy(arena, span_of(string)).data : NULL;
}

static struct path_list copy_paths(struct path_list paths, struct arena *arena)
{
    const char **items = arena_take(arena, (paths.count + 1) * sizeof *items);
    for (size_t i = 0; i < paths.count; i++) {
        items[i] = copy_string(paths.items[i], arena);
    }
    return (struct path_list){items, paths.count};
}

struct language_options language_options_copy(const struct language_options *options,
                                              struct arena *arena)
{
    struct language_options copy = *options;
    copy.folder = copy_string(options->folder, arena);
    copy.unitex = copy_string(options->unitex, arena);
    copy.dictionaries = copy_paths(options->dictionaries, arena);
    copy.decoding.encoding = copy_string(options->decoding.encoding, arena);
    copy.morphology = copy_paths(options->morphology, arena);
    copy.repository = copy_string(options->repository, arena);
    copy.named_repositories = copy_string(options->named_repositories, arena);
    return copy;
}
