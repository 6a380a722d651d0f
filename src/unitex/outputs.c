#include "unitex/outputs.h"

#include "base/path.h"

bool outputs_open_in(struct writer *writer, const char *folder, const char *name,
                     struct text_format format, struct error *error)
{
    char *path = path_join(span_of(folder), name);
    bool opened = writer_open(writer, path, format, error);
    free(path);
    return opened;
}

void outputs_add_lines(struct writer *writer, struct span text)
{
    for (size_t end; (end = span_find_byte(text, '\n')) < text.size;) {
        writer_add_line(writer, span_slice(text, 0, end));
        text = span_from(text, end + 1);
    }
    writer_add(writer, text);
}

bool outputs_commit(struct writer *const *writers, size_t count, struct error *error)
{
    return outputs_end(writers, count, true, error);
}

bool outputs_end(struct writer *const *writers, size_t count, bool done, struct error *error)
{
    for (size_t i = 0; done && i < count; i++) {
        if (writers[i]->path != NULL) {
            writer_flush(writers[i]);
            done = writers[i]->failure == 0 || writer_commit(writers[i], error);
        }
    }
    for (size_t i = 0; i < count; i++) {
        done = done && (writers[i]->path == NULL || writer_commit(writers[i], error));
        writer_abandon(writers[i]);
    }
    return done;
}
