#include "io/path.h"

#include "base/buffer.h"

#include "base/memory.h"

#include <strings.h>
#include <sys/stat.h>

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

char *path_absolute(const char *path)
{
    struct stat status;
    bool whole = stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    char *folder = whole ? memory_format("%s", path) : path_join(path_folder(path), ".");
    char *real = realpath(folder, NULL);
    char *absolute = real == NULL ? memory_format("%s", path)
                     : whole      ? memory_format("%s", real)
                                  : path_join(span_of(real), path_name(path).data);
    free(real);
    free(folder);
    return absolute;
}

char *path_between(const char *from, const char *to)
{
    struct span up = span_from(span_of(from), 1);
    struct span down = span_from(span_of(to), 1);
    for (struct span a = up, b = down;
         a.size > 0 && span_equals(span_take_field(&a, '/'), span_take_field(&b, '/'));) {
        up = a;
        down = b;
    }
    struct buffer way = {0};
    while (span_take_field(&up, '/').size > 0) {
        buffer_add_string(&way, "../");
    }
    buffer_add(&way, down);
    buffer_string(&way);
    return way.data;
}
