#include "io/writer.h"

#include "io/path.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NAME_ATTEMPTS = 1000, NEW_FILE_MODE = 0666, MODE_BITS = 0777 };

/* Gives the file a free name beside its target, creating it if it is not open yet. */
static bool name_temporary(struct writer *writer)
{
    char *opened = memory_format("/proc/self/fd/%d", writer->descriptor);
    bool named = false;
    errno = EEXIST;
    for (int attempt = 0; !named && errno == EEXIST && attempt < NAME_ATTEMPTS; attempt++) {
        char *name =
            memory_format("%.*s.lacis-%ld-%d.part", SPAN_ARGUMENTS(path_folder(writer->target)),
                          (long)getpid(), attempt);
        if (writer->descriptor >= 0) {
            named = linkat(AT_FDCWD, opened, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
        } else {
            writer->descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
            named = writer->descriptor >= 0;
        }
        if (named) {
            writer->temporary = name;
        } else {
            free(name);
        }
    }
    free(opened);
    return named;
}

/* A file with no name vanishes with a killed process. Not every system has them. */
static void open_nameless(struct writer *writer)
{
#ifdef O_TMPFILE
    if (access("/proc/self/fd", X_OK) == 0) {
        char *folder = path_join(path_folder(writer->target), ".");
        writer->descriptor = open(folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, NEW_FILE_MODE);
        free(folder);
    }
#else
    (void)writer;
#endif
}

static bool open_path(struct writer *writer, const char *path)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (exists && !S_ISREG(status.st_mode)) {
        writer->descriptor = open(path, O_WRONLY | O_CLOEXEC);
        return writer->descriptor >= 0;
    }
    writer->target = exists ? realpath(path, NULL) : memory_format("%s", path);
    /* Renaming asks only the folder, and would replace a file that its owner has protected. */
    if (writer->target == NULL || (exists && access(path, W_OK) != 0)) {
        return false;
    }
    open_nameless(writer);
    if (writer->descriptor < 0 && !name_temporary(writer)) {
        return false;
    }
    if (exists) {
        (void)fchmod(writer->descriptor, status.st_mode & MODE_BITS);
    }
    return true;
}

bool writer_open(struct writer *writer, const char *path, struct text_format format,
                 struct error *error)
{
    *writer = (struct writer){.format = format, .descriptor = -1};
    writer->path = memory_format("%s", path != NULL ? path : "standard output");
    if (path == NULL) {
        writer->descriptor = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    }
    if (path != NULL ? !open_path(writer, path) : writer->descriptor < 0) {
        error_describe_errno(error, writer->path);
        writer_abandon(writer);
        return false;
    }
    if (format.mark) {
        buffer_add_character(&writer->pending, 0xFEFF);
    }
    return true;
}

static void send(struct writer *writer, struct span text)
{
    if (writer->format.encoding != ENCODING_UTF8) {
        writer->encoded.size = 0;
        encoding_add_utf16(&writer->encoded, text, writer->format.encoding);
        text = buffer_span(&writer->encoded);
    }
    while (text.size > 0 && writer->failure == 0) {
        ssize_t written = write(writer->descriptor, text.data, text.size);
        if (written >= 0) {
            text = span_from(text, (size_t)written);
        } else if (errno != EINTR) {
            writer->failure = errno;
        }
    }
}

void writer_flush(struct writer *writer)
{
    send(writer, buffer_span(&writer->pending));
    writer->pending.size = 0;
}

void writer_add(struct writer *writer, struct span text)
{
    if (text.size >= WRITER_BATCH) {
        writer_flush(writer);
        send(writer, text);
    } else {
        buffer_add(&writer->pending, text);
        writer_spill(writer);
    }
}

void writer_format_line(struct writer *writer, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    buffer_format_list(&writer->pending, format, values);
    va_end(values);
    writer_end_line(writer);
}

bool writer_check(const struct writer *writer, struct error *error)
{
    errno = writer->failure;
    return writer->failure == 0 || error_system(error, writer->path);
}

bool writer_close(struct writer *writer, struct error *error)
{
    if (writer->descriptor >= 0) {
        writer_flush(writer);
        if (writer->failure == 0 && writer->target != NULL && writer->temporary == NULL &&
            !name_temporary(writer)) {
            writer->failure = errno;
        }
        if (close(writer->descriptor) != 0 && writer->failure == 0) {
            writer->failure = errno;
        }
        writer->descriptor = -1;
    }
    return writer_check(writer, error);
}

bool writer_commit(struct writer *writer, struct error *error)
{
    bool done = writer_close(writer, error) &&
                (writer->target == NULL || rename(writer->temporary, writer->target) == 0 ||
                 error_system(error, writer->path));
    if (done) {
        free(writer->temporary);
        writer->temporary = NULL;
    }
    writer_abandon(writer);
    return done;
}

void writer_abandon(struct writer *writer)
{
    if (writer->path != NULL && writer->descriptor >= 0) {
        close(writer->descriptor);
    }
    if (writer->temporary != NULL) {
        unlink(writer->temporary);
    }
    free(writer->path);
    free(writer->target);
    free(writer->temporary);
    buffer_free(&writer->pending);
    buffer_free(&writer->encoded);
    *writer = (struct writer){0};
}

bool writer_save(const char *path, struct text_format format, struct span text, struct error *error)
{
    struct writer writer;
    if (!writer_open(&writer, path, format, error)) {
        return false;
    }
    writer_add(&writer, text);
    return writer_commit(&writer, error);
}
