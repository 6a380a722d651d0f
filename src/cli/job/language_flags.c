#include "cli/job/language_flags.h"

const struct flag language_flags[] = {
    {'l', "lang", "DIR",
     "a Unitex language folder, or its name (default: $LACIS_LANG, or built-in French)", NULL},
    {'d', "dict", "FILE", "add a .bin, a .dic or a dictionary graph; may be repeated", NULL},
    {0, "unitex", "DIR",
     "where Unitex is installed, with its dictionaries (default: $LACIS_UNITEX, or the usual "
     "places)",
     NULL},
    {0, "morphological-dict", "FILE",
     "a .bin for morphological mode; may be repeated (default: as Config says, or every .bin)",
     NULL},
    CUTTING_FLAGS,
    {0, "start-on-space", NULL, "let a match start on a space (default: as Config says)", NULL},
    {0, "no-start-on-space", NULL, "let no match start on a space", NULL},
    REPOSITORY_FLAG,
    {0, "ignore-accents", NULL, "let a letter match itself with any accent, or with none", NULL},
    {0, "dehyphenate", NULL, "join a known word that a hyphen cuts at the end of a line", NULL},
    {0, "encoding", "NAME",
     "the encoding of files that have no byte-order mark (default: detected)", NULL},
    {0, "max-expansion", "RATIO", "how much a packed file or XML entities may grow (default: 200)",
     NULL},
    {0},
};

static struct path_list read_paths(const struct arguments *arguments, const char *flag,
                                   struct arena *arena)
{
    const char **items = arena_take(arena, (arguments->settings.count + 1) * sizeof *items);
    size_t count = 0;
    for (size_t index = 0; (items[count] = arguments_next(arguments, flag, &index)) != NULL;) {
        count++;
    }
    return (struct path_list){items, count};
}

/* The first of the rivals turns the switch off, and any other on. */
static enum language_switch read_switch(const struct arguments *arguments, const char *rivals)
{
    int rank = arguments_last_of(arguments, rivals, -1);
    return rank < 0 ? SWITCH_AS_FOLDER : rank == 0 ? SWITCH_OFF : SWITCH_ON;
}

static void read_repositories(const struct arguments *arguments, struct language_options *options,
                              struct arena *arena)
{
    struct buffer named = {0};
    size_t index = 0;
    for (const char *value; (value = arguments_next(arguments, "repository", &index)) != NULL;) {
        if (value[strcspn(value, "=/")] == '=') {
            buffer_format(&named, "%s;", value);
            options->named_repositories = arena_copy(arena, buffer_span(&named)).data;
        } else {
            options->repository = value;
        }
    }
    buffer_free(&named);
}

bool language_flags_read(const struct arguments *arguments, struct language_options *options,
                         struct arena *arena, struct error *error)
{
    *options = (struct language_options){
        .folder = arguments_value(arguments, "lang"),
        .unitex = arguments_value(arguments, "unitex"),
        .dictionaries = read_paths(arguments, "dict", arena),
        .decoding = {.encoding = arguments_value(arguments, "encoding"),
                     .warnings = command_warnings},
        .ignore_accents = arguments_has(arguments, "ignore-accents"),
        .dehyphenate = arguments_has(arguments, "dehyphenate"),
        .annotations = arguments_has(arguments, "annotations"),
        .by_character = read_switch(arguments, "word-by-word|char-by-char|letters"),
        .start_on_space = read_switch(arguments, "no-start-on-space|start-on-space"),
        .morphology = read_paths(arguments, "morphological-dict", arena)};
    read_repositories(arguments, options, arena);
    const char *variable = getenv("LACIS_LANG");
    if (options->folder == NULL && variable != NULL && variable[0] != '\0') {
        options->folder = variable;
    }
    const char *encoding = options->decoding.encoding;
    if (encoding != NULL && !encoding_is_known(encoding)) {
        return error_input(error, "--encoding: unknown encoding '%s'", encoding);
    }
    return arguments_number(arguments, "max-expansion", 1, UINT32_MAX, &options->decoding.expansion,
                            error);
}

struct language *job_open_language(const struct arguments *arguments, struct error *error)
{
    struct arena arena = {0};
    struct language_options options;
    struct language *language = language_flags_read(arguments, &options, &arena, error)
                                    ? language_open(&options, error)
                                    : NULL;
    arena_free(&arena);
    return language;
}
