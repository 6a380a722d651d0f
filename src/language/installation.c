/* Finds Unitex on this machine. It keeps each language twice: in its *system* folder, with the
 * dictionaries, and in the user's *personal* folder, a copy whose Dela/ starts empty. */
#include "io/path.h"
#include "io/stream.h"
#include "language/parts.h"

#include <glob.h>

static const char *const system_places[] = {
    "~/[Uu]nitex*",
    "~/Applications/[Uu]nitex*",
    "/opt/[Uu]nitex*",
    "/usr/local/[Uu]nitex*",
    "/usr/local/share/[Uu]nitex*",
    "/usr/share/[Uu]nitex*",
    "/Applications/[Uu]nitex*",
    "/mnt/c/Program Files*/[Uu]nitex*",
    "/mnt/c/Users/*/AppData/Local/[Uu]nitex*",
};

static const char *const personal_places[] = {"~/workspace/Unitex-GramLab/Unitex", "~/unitex"};

static char *find_inside(const char *folder, const char *name)
{
    char *path = path_join(span_of(folder), name);
    char *found = stream_find(path);
    free(path);
    return found;
}

/* Of several versions side by side, the one whose name comes last is the newest. */
static char *find_among(const char *const *places, size_t count, const char *name)
{
    char *found = NULL;
    for (size_t i = 0; i < count && found == NULL; i++) {
        glob_t folders = {0};
        if (glob(places[i], GLOB_TILDE, NULL, &folders) == 0) {
            for (size_t rank = folders.gl_pathc; rank-- > 0 && found == NULL;) {
                found = find_inside(folders.gl_pathv[rank], name);
            }
        }
        globfree(&folders);
    }
    return found;
}

static char *find_in_system(const char *unitex, const char *name)
{
    return unitex != NULL ? find_inside(unitex, name)
                          : find_among(system_places, COUNT_OF(system_places), name);
}

char *installation_find_language(const char *unitex, const char *name)
{
    char *alphabet = memory_format("%s/Alphabet.txt", name);
    char *found = find_among(personal_places, COUNT_OF(personal_places), alphabet);
    found = found != NULL ? found : find_in_system(unitex, alphabet);
    if (found != NULL) {
        found[path_folder(found).size - 1] = '\0';
    }
    free(alphabet);
    return found;
}

char *installation_find_file(const struct language *language, const char *name)
{
    const char *unitex = language->options.unitex;
    char *inside = path_join(span_of(language->parts->name), name);
    char *found = find_in_system(unitex, inside);
    free(inside);
    /* The user may have named the language's own system folder. */
    return found != NULL || unitex == NULL ? found : find_inside(unitex, name);
}
