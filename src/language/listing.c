/* Which dictionaries a language uses, and where they are. */
#include "io/path.h"
#include "io/stream.h"
#include "language/parts.h"

/* Takes `path`. */
static void list(dictionary_listing *listing, char *path, bool missing)
{
    for (size_t i = 0; i < listing->count; i++) {
        if (strcmp(listing->items[i].path, path) == 0) {
            free(path);
            return;
        }
    }
    vector_push(listing, (struct listed_dictionary){path, missing});
}

/* `name` is a whole path, or is in the Dela/ of the folder or of Unitex's. One that is missing is
 * an error only for a grammar that needs it. */
static void list_name(const struct language *language, dictionary_listing *listing,
                      struct span name)
{
    char *inside =
        memory_format("%s%.*s", name.data[0] == '/' ? "" : "Dela/", SPAN_ARGUMENTS(name));
    char *path = language_find(language, inside);
    path = path != NULL ? path : installation_find_file(language, inside);
    list(listing, path != NULL ? path : path_join(span_of(language->folder), inside), path == NULL);
    free(inside);
}

static bool read_list(struct language *language, const char *name, struct error *error)
{
    char *path = language_find(language, name);
    struct file file = {0};
    bool done = path == NULL || file_read_text(&file, path, &language->decoding, error);
    struct lines lines = {.rest = file.content};
    for (struct span line; lines_next(&lines, &line);) {
        if (span_trim(line).size > 0) {
            list_name(language, &language->parts->listed, span_trim(line));
        }
    }
    file_close(&file);
    free(path);
    return done;
}

static bool list_given(dictionary_listing *listing, struct path_list paths, struct error *error)
{
    for (size_t i = 0; i < paths.count; i++) {
        if (!file_exists(paths.items[i])) {
            return error_system(error, paths.items[i]);
        }
        list(listing, memory_format("%s", paths.items[i]), false);
    }
    return true;
}

bool language_list_dictionaries(struct language *language, struct error *error)
{
    return read_list(language, "system_dic.def", error) &&
           read_list(language, "user_dic.def", error) &&
           list_given(&language->parts->listed, language->options.dictionaries, error);
}

/* Config has whole paths, often those of another machine: then only the file's name counts. */
static void list_from_config(struct language *language, struct span path)
{
    char *whole = memory_copy(path.data, path.size);
    size_t name = whole[0] == '/' && file_exists(whole) ? 0 : path.size;
    while (name > 0 && whole[name - 1] != '/' && whole[name - 1] != '\\') {
        name--;
    }
    if (name < path.size) {
        list_name(language, &language->parts->listed_morphology, span_from(path, name));
    }
    free(whole);
}

bool language_list_morphology(struct language *language, struct span paths, struct error *error)
{
    while (paths.size > 0 && language->options.morphology.count == 0) {
        list_from_config(language, span_trim(span_take_field(&paths, ';')));
    }
    return list_given(&language->parts->listed_morphology, language->options.morphology, error);
}

static bool has_name(struct path_list paths, const char *path)
{
    for (size_t i = 0; i < paths.count; i++) {
        if (span_equals(path_name(paths.items[i]), path_name(path))) {
            return true;
        }
    }
    return false;
}

bool language_check_listed(const struct language *language, struct error *error)
{
    struct path_list given = language->options.dictionaries;
    const dictionary_listing *listing = &language->parts->listed;
    for (size_t i = 0; i < listing->count; i++) {
        const char *path = listing->items[i].path;
        if (!listing->items[i].missing || has_name(given, path)) {
            continue;
        }
        if (given.count == 0) {
            return error_input(error,
                               "%s: the language lists this dictionary, but it is neither there "
                               "nor in Unitex's own %s/Dela; say where Unitex is installed with "
                               "--unitex DIR or LACIS_UNITEX, or name a dictionary with --dict",
                               path, language->parts->name);
        }
        warnings_add(&language->decoding.warnings,
                     "%s is missing, so it is not used; --unitex DIR says where Unitex keeps it",
                     path);
    }
    return true;
}

static bool has_morphology(const struct grammar *grammar)
{
    for (size_t i = 0; i < grammar->labels.count; i++) {
        if (grammar->labels.items[i].kind == LABEL_MORPHOLOGY) {
            return grammar_uses_dictionaries(grammar);
        }
    }
    return false;
}

void language_check_morphology(const struct language *language, const struct grammar *grammar)
{
    const struct language_parts *parts = language->parts;
    if (!has_morphology(grammar)) {
        return;
    }
    for (size_t i = 0; i < parts->listed_morphology.count; i++) {
        const struct listed_dictionary *listed = &parts->listed_morphology.items[i];
        if (listed->missing && !has_name(language->options.dictionaries, listed->path)) {
            warnings_add(&language->decoding.warnings,
                         "%s: Config names %s for morphological mode, but it is missing; name "
                         "another with --morphological-dict",
                         grammar->name, listed->path);
        }
    }
    char *arabic_rules = language_find(language, "arabic_typo_rules.txt");
    if (arabic_rules != NULL) {
        warnings_add(&language->decoding.warnings,
                     "%s: %s is not applied, so morphological mode finds a word only with the "
                     "vowels that its dictionary gives it",
                     grammar->name, arabic_rules);
    }
    free(arabic_rules);
    if (parts->listed_morphology.count == 0 && parts->lists.count > 0) {
        warnings_add(&language->decoding.warnings,
                     "%s: morphological mode reads only .bin dictionaries; 'lacis-unitex Compress' "
                     "makes one from a .dic",
                     grammar->name);
    }
}

void dictionary_listing_free(dictionary_listing *listing)
{
    for (size_t i = 0; i < listing->count; i++) {
        free(listing->items[i].path);
    }
    vector_free(listing);
}
