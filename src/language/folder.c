/* Finds a language's folder, and the files in it. */
#include "io/file.h"
#include "io/path.h"
#include "io/spelt_path.h"
#include "io/stream.h"
#include "language/config.h"
#include "language/parts.h"

#include <limits.h>
#include <unistd.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#define DEFAULT_LANGUAGE "fr"

static bool find_program(char program[PATH_MAX])
{
#ifdef __APPLE__
    char started[PATH_MAX];
    uint32_t size = sizeof started;
    return _NSGetExecutablePath(started, &size) == 0 && realpath(started, program) != NULL;
#else
    return realpath("/proc/self/exe", program) != NULL;
#endif
}

/* Looking beside the program first lets a build folder, or a moved installation, find its own. */
char *language_locate_data(const char *name)
{
    char program[PATH_MAX] = "";
    bool found = find_program(program);
    static const char *const places[] = {"share/lacis", "../share/lacis"};
    for (size_t i = found ? 0 : COUNT_OF(places); i <= COUNT_OF(places); i++) {
        char *folder =
            i < COUNT_OF(places)
                ? memory_format("%.*s%s/%s", SPAN_ARGUMENTS(path_folder(program)), places[i], name)
                : memory_format("%s/%s", PKGDATADIR, name);
        if (file_is_folder(folder)) {
            return folder;
        }
        free(folder);
    }
    return NULL;
}

/* `name` is a folder, or else a language of lacis or of Unitex. */
static char *locate(const char *name, const char *unitex, struct error *error)
{
    if (name != NULL && file_is_folder(name)) {
        return memory_format("%s", name);
    }
    const char *installed = name != NULL ? name : DEFAULT_LANGUAGE;
    bool plain = installed[0] != '\0' && strchr(installed, '/') == NULL;
    char *folder = plain ? language_locate_data(installed) : NULL;
    if (folder == NULL && plain && name != NULL) {
        folder = installation_find_language(unitex, name);
    }
    if (folder == NULL && name != NULL) {
        error_describe(error, ERROR_INPUT, "%s: no such language folder", name);
    } else if (folder == NULL) {
        error_describe(error, ERROR_INPUT,
                       "%s/%s: the default language is not installed; give one with --lang",
                       PKGDATADIR, DEFAULT_LANGUAGE);
    }
    return folder;
}

/* Unitex goes by the name. The table of Jamo letters tells a folder that has been renamed. */
static bool is_korean(const struct language *language)
{
    char *jamo = language_find(language, "jamoTable.txt");
    bool korean = jamo != NULL || span_starts_with(span_of(language->parts->name), "Korean");
    free(jamo);
    return korean;
}

bool language_locate(struct language *language, struct error *error)
{
    const char *unitex = language->options.unitex;
    if (unitex != NULL && !file_is_folder(unitex)) {
        return error_input(error, "%s: no such folder, for --unitex or LACIS_UNITEX", unitex);
    }
    language->folder = locate(language->options.folder, unitex, error);
    if (language->folder == NULL) {
        return false;
    }
    char *whole = realpath(language->folder, NULL);
    language->parts->name = memory_format("%s", whole != NULL ? path_name(whole).data : "");
    free(whole);
    return !is_korean(language) ||
           error_set(error, ERROR_UNSUPPORTED,
                     "%s: Korean is not supported: Unitex matches it in Jamo letters, and lacis "
                     "would miss most words",
                     language->folder);
}

static bool settle(enum language_switch given, bool in_config)
{
    return given == SWITCH_AS_FOLDER ? in_config : given == SWITCH_ON;
}

/* Config's may be a folder of another machine. */
static char *choose_repository(const struct language *language, const char *in_config)
{
    if (language->options.repository != NULL) {
        return memory_format("%s", language->options.repository);
    }
    struct span folder = span_of(language->folder);
    char *path = path_join(folder, in_config);
    if (in_config[0] == '\0' || !file_is_folder(path)) {
        free(path);
        path = path_join(folder, "Graphs");
    }
    return path;
}

bool language_read_config(struct language *language, struct error *error)
{
    struct language_parts *parts = language->parts;
    char *path = language_find(language, "Config");
    struct file file = {0};
    struct language_config config = {0};
    bool done = path == NULL || (file_read_text(&file, path, &language->decoding, error) &&
                                 language_config_parse(&config, file.content, path, error));
    language->lexicon.by_character = parts->bare.by_character =
        settle(language->options.by_character, config.by_character);
    parts->start_on_space = settle(language->options.start_on_space, config.start_on_space);
    parts->repository = choose_repository(language, buffer_string(&config.repository));
    done = done && language_list_morphology(language, buffer_span(&config.morphology), error);
    language_config_free(&config);
    file_close(&file);
    free(path);
    return done;
}

char *language_find(const struct language *language, const char *name)
{
    char *path = path_join(span_of(language->folder), name);
    char *found = stream_find(path);
    found = found != NULL ? found : spelt_path_find(path);
    free(path);
    return found;
}
