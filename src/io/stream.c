#include "io/stream.h"

#include "io/descriptor.h"

#include <fcntl.h>
#include <inttypes.h>
#include <lzma.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>

enum { HEAD_SIZE = 1 << 12, BLOCK_SIZE = 1 << 16, GZIP_WINDOW = 15 + 16, LARGEST_WINDOW_LOG = 30 };
enum { USUAL_EXPANSION = 200, FREE_BYTES = 32 << 20 };

enum packing { PACKING_GZIP, PACKING_XZ, PACKING_ZSTD, PACKING_NONE };

static const struct {
    const char *magic, *extension;
} packings[PACKING_NONE] = {
    {"\x1F\x8B\x08", ".gz"}, {"\xFD\x37\x7A\x58\x5A", ".xz"}, {"\x28\xB5\x2F\xFD", ".zst"}};

struct stream {
    const char *name;
    int descriptor; /* -1 once there is no more to read */
    struct buffer block;
    struct span waiting; /* read, and not used yet */
    uint64_t read, produced, expansion;
    enum packing packing;
    bool whole; /* the packed data may end here */
    z_stream gzip;
    lzma_stream xz;
    ZSTD_DStream *zstd;
};

static enum packing packing_of(struct span bytes)
{
    /* zstd may start with a frame that is to be skipped, as pzstd's files do. */
    if (bytes.size > 0 && (bytes.data[0] & 0xF0) == 0x50 &&
        span_starts_with(span_from(bytes, 1), "\x2A\x4D\x18")) {
        return PACKING_ZSTD;
    }
    enum packing packing = PACKING_GZIP;
    while (packing < PACKING_NONE && !span_starts_with(bytes, packings[packing].magic)) {
        packing++;
    }
    return packing;
}

uint64_t stream_expansion(uint64_t chosen)
{
    return chosen > 0 ? chosen : limit_raised(USUAL_EXPANSION);
}

bool stream_is_packed(struct span bytes)
{
    return packing_of(bytes) != PACKING_NONE;
}

struct span stream_plain_name(const char *path)
{
    struct span name = span_of(path);
    for (size_t i = 0; i < COUNT_OF(packings); i++) {
        if (span_ends_with(name, packings[i].extension)) {
            return span_slice(name, 0, name.size - strlen(packings[i].extension));
        }
    }
    return name;
}

char *stream_find(const char *path)
{
    for (size_t i = 0; i <= COUNT_OF(packings); i++) {
        char *candidate = memory_format("%s%s", path, i > 0 ? packings[i - 1].extension : "");
        if (access(candidate, F_OK) == 0) {
            return candidate;
        }
        free(candidate);
    }
    return NULL;
}

static bool read_file(struct stream *stream, struct buffer *out, size_t size, struct error *error)
{
    while (size > 0 && stream->descriptor >= 0) {
        ssize_t got = descriptor_read(stream->descriptor, buffer_reserve(out, size), size);
        if (got > 0) {
            out->size += (size_t)got;
            stream->read += (size_t)got;
            size -= (size_t)got;
        } else if (got == 0) {
            close(stream->descriptor);
            stream->descriptor = -1;
        } else {
            return error_system(error, stream->name);
        }
    }
    return true;
}

static bool refill(struct stream *stream, size_t size, struct error *error)
{
    if (stream->waiting.size > 0 || stream->descriptor < 0) {
        return true;
    }
    stream->block.size = 0;
    bool done = read_file(stream, &stream->block, size, error);
    stream->waiting = buffer_span(&stream->block);
    return done;
}

static bool start_unpacking(struct stream *stream)
{
    switch (stream->packing) {
    case PACKING_GZIP:
        return inflateInit2(&stream->gzip, GZIP_WINDOW) == Z_OK;
    case PACKING_XZ:
        return lzma_stream_decoder(&stream->xz, (uint64_t)1 << LARGEST_WINDOW_LOG,
                                   LZMA_CONCATENATED) == LZMA_OK;
    case PACKING_ZSTD:
        stream->zstd = ZSTD_createDStream();
        return stream->zstd != NULL && !ZSTD_isError(ZSTD_DCtx_setParameter(
                                           stream->zstd, ZSTD_d_windowLogMax, LARGEST_WINDOW_LOG));
    default:
        return true;
    }
}

struct stream *stream_open(const char *name, struct span bytes, uint64_t expansion,
                           struct error *error)
{
    struct stream *stream = memory_zeroed(1, sizeof *stream);
    *stream = (struct stream){.name = name,
                              .descriptor = -1,
                              .waiting = bytes.data != NULL ? bytes : SPAN(""),
                              .read = bytes.size,
                              .expansion = stream_expansion(expansion),
                              .packing = PACKING_NONE};
    bool opened = true;
    if (bytes.data == NULL) {
        stream->descriptor = strcmp(name, "-") == 0 ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                                    : open(name, O_RDONLY | O_CLOEXEC);
        opened = (stream->descriptor >= 0 || error_system(error, name)) &&
                 refill(stream, HEAD_SIZE, error);
    }
    if (opened) {
        stream->packing = packing_of(stream->waiting);
        opened = start_unpacking(stream) ||
                 error_set(error, ERROR_SYSTEM, "%s: no memory to unpack it", name);
    }
    if (!opened) {
        stream_close(stream);
        return NULL;
    }
    return stream;
}

void stream_close(struct stream *stream)
{
    if (stream == NULL) {
        return;
    }
    if (stream->descriptor >= 0) {
        close(stream->descriptor);
    }
    if (stream->packing != PACKING_NONE) {
        inflateEnd(&stream->gzip);
        lzma_end(&stream->xz);
        ZSTD_freeDStream(stream->zstd);
    }
    buffer_free(&stream->block);
    free(stream);
}

/* One call of a library. Each of the next three moves `in` and `out` on, and is false on damage. */
struct unpacking_step {
    ZSTD_inBuffer in;
    ZSTD_outBuffer out;
};

static bool step_gzip(struct stream *stream, struct unpacking_step *step)
{
    z_stream *gzip = &stream->gzip;
    /* Tapes and some archivers pad a file with zeros, which gzip allows. */
    while (stream->whole && step->in.pos < step->in.size &&
           ((const char *)step->in.src)[step->in.pos] == '\0') {
        step->in.pos++;
    }
    if (step->in.pos > 0) {
        return true;
    }
    if (stream->whole && inflateReset(gzip) != Z_OK) {
        return false;
    }
    gzip->next_in = step->in.src;
    gzip->avail_in = (uInt)step->in.size;
    gzip->next_out = step->out.dst;
    gzip->avail_out = (uInt)step->out.size;
    int status = inflate(gzip, Z_NO_FLUSH);
    step->in.pos = step->in.size - gzip->avail_in;
    step->out.pos = step->out.size - gzip->avail_out;
    stream->whole = status == Z_STREAM_END;
    return status == Z_OK || status == Z_STREAM_END;
}

static bool step_xz(struct stream *stream, struct unpacking_step *step)
{
    lzma_stream *xz = &stream->xz;
    xz->next_in = step->in.src;
    xz->avail_in = step->in.size;
    xz->next_out = step->out.dst;
    xz->avail_out = step->out.size;
    lzma_ret status = lzma_code(xz, step->in.size > 0 ? LZMA_RUN : LZMA_FINISH);
    step->in.pos = step->in.size - xz->avail_in;
    step->out.pos = step->out.size - xz->avail_out;
    stream->whole = status == LZMA_STREAM_END;
    return status == LZMA_OK || status == LZMA_STREAM_END;
}

static bool step_zstd(struct stream *stream, struct unpacking_step *step)
{
    size_t status = ZSTD_decompressStream(stream->zstd, &step->out, &step->in);
    stream->whole = status == 0;
    return !ZSTD_isError(status);
}

static bool unpack(struct stream *stream, struct buffer *out, size_t size, struct error *error)
{
    static bool (*const steps[])(struct stream *, struct unpacking_step *) = {step_gzip, step_xz,
                                                                              step_zstd};
    for (size_t end = out->size + size; out->size < end;) {
        if (!refill(stream, BLOCK_SIZE, error)) {
            return false;
        }
        if (stream->waiting.size == 0 && stream->whole) {
            break;
        }
        size_t room = MIN(end - out->size, BLOCK_SIZE);
        struct unpacking_step step = {
            {stream->waiting.data, MIN(stream->waiting.size, BLOCK_SIZE), 0},
            {buffer_reserve(out, room), room, 0}};
        if (!steps[stream->packing](stream, &step) ||
            (step.in.size == 0 && step.out.pos == 0 && !stream->whole)) {
            return error_input(error, "%s: the %s data is damaged or cut short", stream->name,
                               packings[stream->packing].extension);
        }
        stream->waiting = span_from(stream->waiting, step.in.pos);
        out->size += step.out.pos;
        stream->produced += step.out.pos;
        if (stream->produced > FREE_BYTES &&
            stream->produced / stream->expansion > stream_consumed(stream)) {
            return error_set(error, ERROR_LIMIT,
                             "%s: unpacks to more than %" PRIu64 " times its size, like a "
                             "decompression bomb" STREAM_ADVICE,
                             stream->name, stream->expansion);
        }
    }
    return true;
}

bool stream_read(struct stream *stream, struct buffer *out, size_t size, struct error *error)
{
    if (stream->packing != PACKING_NONE) {
        return unpack(stream, out, size, error);
    }
    size_t ready = MIN(size, stream->waiting.size);
    buffer_add(out, span_slice(stream->waiting, 0, ready));
    stream->waiting = span_from(stream->waiting, ready);
    return read_file(stream, out, size - ready, error);
}

uint64_t stream_consumed(const struct stream *stream)
{
    return stream->read - stream->waiting.size;
}
