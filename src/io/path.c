#include "io/path.h"

#include "base/memory.h"

#include <strings.h>

struct span path_folder(const char *path)
{
    const char *slash = strrchr(path, '/');
    return (struct span){path, slash != NULL ? (size_t)(slash - path) + 1 : 0};
}

struct span path_name(const char *path)
{
    return span_of(path + path_folder(path).size);
}

struct span path_extension(const char *path)
{
    const char *dot = strrchr(path_name(path).data, '.');
    return span_of(dot != NULL ? dot : path + strlen(path));
}

char *path_with_extension(const char *path, const char *extension)
{
    return memory_format("%.*s%s", (int)(path_extension(path).data - path), path, extension);
}

char *path_join(struct span folder, const char *name)
{
    if (name[0] == '/' || folder.size == 0) {
        return memory_format("%s", name);
    }
    return memory_format("%.*s%s%s", SPAN_ARGUMENTS(folder), span_ends_with(folder, "/") ? "" : "/",
                         name);
}

bool path_has_extension(const char *path, const char *extension)
{
    return strcasecmp(path_extension(path).data, extension) == 0;
}
