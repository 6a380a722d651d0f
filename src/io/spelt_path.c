#include "io/spelt_path.h"

#include "io/file.h"
#include "io/path.h"

#include <dirent.h>
#include <unicode/unorm.h>
#include <unicode/ustring.h>

enum { LONGEST_NAME = 512 };

struct wide_name {
    UChar units[LONGEST_NAME];
    int32_t size;
};

static bool widen(struct wide_name *wide, const char *name)
{
    UErrorCode status = U_ZERO_ERROR;
    u_strFromUTF8(wide->units, LONGEST_NAME, &wide->size, name, -1, &status);
    return U_SUCCESS(status);
}

static bool is_spelling_of(const struct wide_name *wanted, const char *name)
{
    struct wide_name wide;
    UErrorCode status = U_ZERO_ERROR;
    return widen(&wide, name) &&
           unorm_compare(wanted->units, wanted->size, wide.units, wide.size, U_COMPARE_IGNORE_CASE,
                         &status) == 0 &&
           U_SUCCESS(status);
}

/* Of several spellings the least is taken, so that the order on the disk has no say. */
static char *find_in(const char *folder, const char *name)
{
    struct wide_name wanted;
    DIR *listing = widen(&wanted, name) ? opendir(folder[0] != '\0' ? folder : ".") : NULL;
    if (listing == NULL) {
        return NULL;
    }
    char *found = NULL;
    for (const struct dirent *entry; (entry = readdir(listing)) != NULL;) {
        if (is_spelling_of(&wanted, entry->d_name) &&
            (found == NULL || strcmp(entry->d_name, path_name(found).data) < 0)) {
            free(found);
            found = path_join(span_of(folder), entry->d_name);
        }
    }
    closedir(listing);
    return found;
}

/* Takes `folder`. */
static char *step_into(char *folder, struct span step)
{
    char *name = memory_copy(step.data, step.size);
    char *path = path_join(span_of(folder), name);
    if (!file_exists(path)) {
        free(path);
        path = find_in(folder, name);
    }
    free(name);
    free(folder);
    return path;
}

char *spelt_path_find(const char *path)
{
    if (file_exists(path)) {
        return memory_format("%s", path);
    }
    char *found = memory_format("%s", path[0] == '/' ? "/" : "");
    for (struct span rest = span_of(path); found != NULL && rest.size > 0;) {
        struct span step = span_take_field(&rest, '/');
        found = step.size > 0 ? step_into(found, step) : found;
    }
    /* A link that leads nowhere is listed in its folder. */
    if (found != NULL && !file_exists(found)) {
        free(found);
        return NULL;
    }
    return found;
}
