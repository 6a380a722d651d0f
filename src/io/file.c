#include "io/file.h"

#include "io/descriptor.h"
#include "io/fingerprint.h"
#include "io/stream.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* Below LARGE_FILE, copying costs less than the page faults of a mapping. */
enum { READ_SIZE = 1 << 16, LARGE_FILE = 24 << 20 };

static bool map(struct file *file, int descriptor, size_t size)
{
    if (size < LARGE_FILE) {
        buffer_reserve(&file->storage, size + 1);
        return false;
    }
    void *mapping = mmap(NULL, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    if (mapping == MAP_FAILED) {
        return false;
    }
    file->mapping = mapping;
    file->mapping_size = size;
    file->content = (struct span){mapping, file->mapping_size};
    return true;
}

static bool copy(struct file *file, int descriptor)
{
    for (;;) {
        size_t room = file->storage.capacity - file->storage.size;
        room = room > 1 ? room - 1 : READ_SIZE;
        ssize_t got = descriptor_read(descriptor, buffer_reserve(&file->storage, room), room);
        if (got > 0) {
            file->storage.size += (size_t)got;
        } else {
            file->content = buffer_span(&file->storage);
            return got == 0;
        }
    }
}

static bool read_whole(struct file *file, const char *path, struct error *error)
{
    *file = (struct file){0};
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return error_system(error, path);
    }
    struct stat status;
    bool regular = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    struct stamp stamp = regular ? stamp_of(&status) : (struct stamp){0};
    bool done = (regular && map(file, descriptor, (size_t)MIN(stamp.size, SIZE_MAX))) ||
                copy(file, descriptor) || error_system(error, path);
    close(descriptor);
    if (done) {
        dependencies_note(path, stamp, file->content);
    } else {
        file_close(file);
    }
    return done;
}

static bool unpack(struct file *file, const char *path, uint64_t expansion, struct error *error)
{
    if (!stream_is_packed(file->content)) {
        return true;
    }
    struct stream *stream = stream_open(path, file->content, expansion, error);
    struct buffer plain = {0};
    bool done = stream != NULL;
    for (size_t expected = 0; done && plain.size == expected; expected += READ_SIZE) {
        done = stream_read(stream, &plain, READ_SIZE, error);
    }
    stream_close(stream);
    file_close(file);
    file->storage = plain;
    file->content = buffer_span(&plain);
    if (!done) {
        file_close(file);
    }
    return done;
}

bool file_read_bytes(struct file *file, const char *path, uint64_t expansion, struct error *error)
{
    return read_whole(file, path, error) &&
           (stream_plain_name(path).size == strlen(path) || unpack(file, path, expansion, error));
}

bool file_read_text(struct file *file, const char *path, const struct decoding *decoding,
                    struct error *error)
{
    if (!read_whole(file, path, error) || !unpack(file, path, decoding->expansion, error)) {
        return false;
    }
    struct buffer decoded = {0};
    struct span text = {0};
    bool done = encoding_refuse_documents(file->content, path, error) &&
                encoding_decode(file->content, path, decoding, &decoded, &text, error);
    if (!done || decoded.data != NULL) {
        file_close(file);
        file->storage = decoded;
    }
    file->content = text;
    if (!done) {
        file_close(file);
    }
    return done;
}

void file_close(struct file *file)
{
    if (file->mapping != NULL) {
        munmap(file->mapping, file->mapping_size);
    }
    buffer_free(&file->storage);
    *file = (struct file){0};
}

bool file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

bool file_is_regular(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool file_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool file_is_same(const char *first, const char *second)
{
    struct stat a;
    struct stat b;
    return stat(first, &a) == 0 && S_ISREG(a.st_mode) && stat(second, &b) == 0 &&
           a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}
