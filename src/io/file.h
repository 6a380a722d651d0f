/* Reads whole files. */
#ifndef LACIS_IO_FILE_H
#define LACIS_IO_FILE_H

#include "io/encoding.h"

/* A zeroed file is closed, and so is one that failed to open. */
struct file {
    struct span content;
    void *mapping;
    size_t mapping_size;
    struct buffer storage;
};

/* Unpacks a file whose name ends in .gz, .xz or .zst. `expansion` is as in stream.h. */
bool file_read_bytes(struct file *file, const char *path, uint64_t expansion, struct error *error);
/* Unpacks whatever its name. The content is UTF-8 with no byte-order mark, and keeps its line ends.
 */
bool file_read_text(struct file *file, const char *path, const struct decoding *decoding,
                    struct error *error);
void file_close(struct file *file);
bool file_exists(const char *path);
bool file_is_regular(const char *path);
bool file_is_folder(const char *path);
/* Whether both paths lead to one regular file. */
bool file_is_same(const char *first, const char *second);

#endif
