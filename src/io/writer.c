#include "io/writer.h"

#include "io/descriptor.h"
#include "io/path.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NAME_ATTEMPTS = 1000, NEW_FILE_MODE = 0666, MODE_BITS = 0777, MOST_LINKS = 40 };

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

/* Its number, if the path is one of this process's descriptors, or else -1. */
static int descriptor_named(const char *path)
{
    uint64_t number = 0;
    if (!span_to_number(path_name(path), &number) || number > INT_MAX) {
        return -1;
    }
    char *folder = path_join(path_folder(path), ".");
    char *found = realpath(folder, NULL);
    char *descriptors = realpath("/dev/fd", NULL);
    bool ours = found != NULL && descriptors != NULL && strcmp(found, descriptors) == 0;
    free(descriptors);
    free(found);
    free(folder);
    return ours ? (int)number : -1;
}

/* Stops at a descriptor, since the file behind it is shared with whoever opened it. NULL for links
 * that go round. The caller frees it. */
static char *follow_links(const char *path)
{
    char *current = memory_format("%s", path);
    for (int links = 0; links < MOST_LINKS; links++) {
        char content[PATH_MAX] = "";
        if (descriptor_named(current) >= 0 || readlink(current, content, sizeof content - 1) < 0) {
            return current;
        }
        char *next = path_join(path_folder(current), content);
        free(current);
        current = next;
    }
    free(current);
    errno = ELOOP;
    return NULL;
}

bool writer_replaces(const char *path)
{
    struct stat status;
    char *target = follow_links(path);
    bool replaces = target != NULL && descriptor_named(target) < 0 &&
                    (stat(path, &status) != 0 || S_ISREG(status.st_mode));
    free(target);
    return replaces;
}

static bool open_through(struct writer *writer, const char *path)
{
    char *target = follow_links(path);
    int shared = target != NULL ? descriptor_named(target) : -1;
    free(target);
    writer->descriptor =
        shared >= 0 ? fcntl(shared, F_DUPFD_CLOEXEC, 0) : open(path, O_WRONLY | O_CLOEXEC);
    return writer->descriptor >= 0;
}

/* Only root may give a file away, but others may keep its group. Some file systems keep nothing. */
static bool copy_permissions(int descriptor, const struct stat *old)
{
    bool owned = fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
                 fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
    return fchmod(descriptor, old->st_mode & MODE_BITS) == 0 && owned;
}

static bool open_path(struct writer *writer, const char *path)
{
    if (!writer_replaces(path)) {
        return open_through(writer, path);
    }
    struct stat status;
    bool exists = stat(path, &status) == 0;
    /* The system may forbid a link, as a stranger's in /tmp, and so must we. Renaming asks only the
     * folder, and would replace a file that its owner has protected. */
    if (exists ? access(path, W_OK) != 0 : errno != ENOENT) {
        return false;
    }
    writer->target = follow_links(path);
    if (writer->target == NULL) {
        return false;
    }
    open_nameless(writer);
    if (writer->descriptor < 0 && !name_temporary(writer)) {
        return false;
    }
    if (exists) {
        (void)copy_permissions(writer->descriptor, &status);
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

void writer_open_memory(struct writer *writer, struct buffer *memory)
{
    *writer = (struct writer){.memory = memory, .descriptor = -1};
}

static void send(struct writer *writer, struct span text)
{
    if (writer->memory != NULL) {
        buffer_add(writer->memory, text);
        return;
    }
    if (writer->format.encoding != ENCODING_UTF8) {
        writer->encoded.size = 0;
        encoding_add_utf16(&writer->encoded, text, writer->format.encoding);
        text = buffer_span(&writer->encoded);
    }
    while (text.size > 0 && writer->failure == 0) {
        ssize_t written = descriptor_write(writer->descriptor, text.data, text.size);
        if (written >= 0) {
            text = span_from(text, (size_t)written);
        } else {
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

static bool prepare_renaming(struct writer *writer)
{
    /* Some file systems cannot sync at all. */
    bool synced = writer->unsynced || fsync(writer->descriptor) == 0 || errno == EINVAL ||
                  errno == ENOTSUP || errno == ENOSYS;
    return synced && (writer->temporary != NULL || name_temporary(writer));
}

bool writer_close(struct writer *writer, struct error *error)
{
    writer_flush(writer);
    if (writer->descriptor >= 0) {
        if (writer->failure == 0 && writer->target != NULL && !prepare_renaming(writer)) {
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
