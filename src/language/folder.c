/* Finds a language's folder, and the files in it. */
#include "io/file.h"
#include "io/path.h"
#include "io/stream.h"
#include "language/parts.h"

#include <limits.h>
#include <unistd.h>

#define DEFAULT_LANGUAGE "fr"

/* Looking beside the program first lets a build folder, or a moved installation, find its own. */
static char *locate_installed(const char *name)
{
    char program[PATH_MAX] = "";
    bool found = readlink("/proc/self/exe", program, sizeof program - 1) > 0;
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

char *language_locate(const char *name, struct error *error)
{
    if (name != NULL && file_is_folder(name)) {
        return memory_format("%s", name);
    }
    const char *installed = name != NULL ? name : DEFAULT_LANGUAGE;
    bool plain = installed[0] != '\0' && strchr(installed, '/') == NULL;
    char *folder = plain ? locate_installed(installed) : NULL;
    if (folder == NULL && name != NULL) {
        error_describe(error, ERROR_INPUT, "%s: no such language folder", name);
    } else if (folder == NULL) {
        error_describe(error, ERROR_INPUT,
                       "%s/%s: the default language is not installed; give one with --lang",
                       PKGDATADIR, DEFAULT_LANGUAGE);
    }
    return folder;
}

char *language_find(const struct language *language, const char *name)
{
    char *path = path_join(span_of(language->folder), name);
    char *found = stream_find(path);
    free(path);
    return found;
}
