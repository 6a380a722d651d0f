/* The parts of a path. */
#ifndef LACIS_IO_PATH_H
#define LACIS_IO_PATH_H

#include "base/span.h"

/* "a/b.txt" has the folder "a/", the name "b.txt" and the extension ".txt". Each may be empty. */
struct span path_folder(const char *path);
struct span path_name(const char *path);
struct span path_extension(const char *path);
/* In any case. */
bool path_has_extension(const char *path, const char *extension);

/* The caller frees these. */
char *path_with_extension(const char *path, const char *extension);
/* `name` inside `folder`, unless `name` is absolute. */
char *path_join(struct span folder, const char *name);
/* With the links among its folders followed. A file keeps its own name, which may have a meaning.
 */
char *path_absolute(const char *path);
/* The way from one folder to another, which is empty if they are the same. Both are absolute. */
char *path_between(const char *from, const char *to);

#endif
