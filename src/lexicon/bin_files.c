#include "lexicon/bin_files.h"

#include "io/path.h"
#include "lexicon/dictionary.h"

bool bin_files_write(struct bin_files *files, const struct compressed *compressed, const char *path,
                     struct text_format format, struct error *error)
{
    if (!writer_open(&files->bin, path, (struct text_format){0}, error)) {
        return false;
    }
    writer_add(&files->bin, buffer_span(&compressed->bin));
    if (compressed->bin.data[0] == BIN_VERSION_BIN2) {
        return true;
    }
    char *inf_path = path_with_extension(path, ".inf");
    bool opened = strcmp(path, inf_path) != 0
                      ? writer_open(&files->inf, inf_path, format, error)
                      : error_input(error, "%s: that name is needed for the codes", path);
    free(inf_path);
    if (opened) {
        writer_format_line(&files->inf, "%010zu", compressed->inf.count);
        for (size_t i = 0; i < compressed->inf.count; i++) {
            writer_add_line(&files->inf, compressed->inf.items[i]);
        }
    }
    return opened;
}
