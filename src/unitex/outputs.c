#include "unitex/outputs.h"

#include "io/path.h"

#include <signal.h>
#include <unistd.h>

bool outputs_open_in(struct writer *writer, const char *folder, const char *name,
                     struct text_format format, struct error *error)
{
    char *path = path_join(span_of(folder), name);
    bool opened = writer_open(writer, path, format, error);
    writer->unsynced = true;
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

static bool commit_all(struct writer *const *writers, size_t count, bool agreeing,
                       struct error *error)
{
    for (size_t i = 0; i < count; i++) {
        if (writers[i]->path != NULL && !writer_close(writers[i], error)) {
            return false;
        }
    }
    if (agreeing && writers[count - 1]->target != NULL) {
        unlink(writers[count - 1]->target);
    }
    for (size_t i = 0; i < count; i++) {
        if (writers[i]->path != NULL && !writer_commit(writers[i], error)) {
            return false;
        }
    }
    return true;
}

static bool end_all(struct writer *const *writers, size_t count, bool done, bool agreeing,
                    struct error *error)
{
    for (size_t i = 0; done && i < count; i++) {
        if (writers[i]->path != NULL) {
            writer_flush(writers[i]);
        }
    }
    /* Nothing slow is left, so Ctrl-C can wait until every file has its name. */
    sigset_t every;
    sigset_t before;
    sigfillset(&every);
    pthread_sigmask(SIG_BLOCK, &every, &before);
    done = done && commit_all(writers, count, agreeing, error);
    for (size_t i = 0; i < count; i++) {
        writer_abandon(writers[i]);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return done;
}

bool outputs_end(struct writer *const *writers, size_t count, bool done, struct error *error)
{
    return end_all(writers, count, done, false, error);
}

bool outputs_end_agreeing(struct writer *const *writers, size_t count, bool done,
                          struct error *error)
{
    return end_all(writers, count, done, true, error);
}
