#include "unitex/files/snt.h"

#include "io/path.h"
#include "unitex/files/snt_check.h"
#include "unitex/files/token_lists.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

char *snt_folder_of(const char *text_path)
{
    return path_with_extension(text_path, "_snt/");
}

static bool read_vocabulary(struct snt_text *text, const char *path,
                            const struct decoding *decoding, struct error *error)
{
    if (!file_read_text(&text->list, path, decoding, error)) {
        return false;
    }
    struct lines lines = {.rest = text->list.content};
    uint64_t count = 0;
    if (!token_lists_read_heading(&lines, path, &count, error)) {
        return false;
    }
    vector_reserve(&text->vocabulary.types.strings, (size_t)MIN(count, lines.rest.size));
    for (struct span line; lines_next(&lines, &line);) {
        if (line.size > 0) {
            vocabulary_adopt(&text->vocabulary, line);
        } else if (vocabulary_count(&text->vocabulary) < count) {
            return error_input(error, "%s:%zu: a token is empty", path, lines.number);
        }
    }
    return vocabulary_count(&text->vocabulary) == count ||
           error_input(error, "%s:%zu: the file has %u tokens, but announces %zu", path,
                       lines.number, vocabulary_count(&text->vocabulary), (size_t)count);
}

/* Blocks of a fixed size let the compiler check many tokens at once. */
static uint32_t skip_sound_blocks(const uint32_t *types, uint32_t count, uint32_t known)
{
    enum { BLOCK = 256 };
    uint32_t at = 0;
    for (; count - at >= BLOCK; at += BLOCK) {
        const uint32_t *block = types + at;
        uint32_t strays = 0;
        for (size_t i = 0; i < BLOCK; i++) {
            strays |= block[i] >= known;
        }
        if (strays != 0) {
            break;
        }
    }
    return at;
}

bool snt_text_fetch(const struct snt_text *text, uint32_t first, uint32_t count, uint32_t *types,
                    struct error *error)
{
    size_t size = count * sizeof *types;
    for (size_t done = 0; done < size;) {
        ssize_t got = pread(text->descriptor, (char *)types + done, size - done,
                            (off_t)(first * sizeof *types + done));
        if (got <= 0) {
            return got < 0 ? error_system(error, text->codes_path)
                           : error_input(error, "%s: the file shrank while it was read",
                                         text->codes_path);
        }
        done += (size_t)got;
    }
    uint32_t known = vocabulary_count(&text->vocabulary);
    for (uint32_t at = skip_sound_blocks(types, count, known); at < count; at++) {
        if (types[at] >= known) {
            return error_input(error, "%s: token %u is number %u, but tokens.txt lists only %u",
                               text->codes_path, first + at, types[at], known);
        }
    }
    return true;
}

static bool open_codes(struct snt_text *text, const char *path, struct error *error)
{
    struct stat status;
    text->descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (text->descriptor < 0) {
        return error_system(error, path);
    }
    text->codes_path = memory_format("%s", path);
    if (fstat(text->descriptor, &status) != 0) {
        return error_system(error, path);
    }
    uint64_t size = (uint64_t)status.st_size;
    if (size % sizeof(uint32_t) != 0) {
        return error_input(error, "%s: the file is cut short at byte %zu", path, (size_t)size);
    }
    if (size / sizeof(uint32_t) > INT32_MAX) {
        return error_set(error, ERROR_LIMIT, "%s: a _snt folder holds at most %d tokens", path,
                         INT32_MAX);
    }
    text->tokens = (struct tokens){NULL, (uint32_t)(size / sizeof(uint32_t)), true, true};
    return true;
}

bool snt_text_open(struct snt_text *text, const char *folder, const struct decoding *decoding,
                   struct error *error)
{
    *text = (struct snt_text){0};
    char *list_path = path_join(span_of(folder), "tokens.txt");
    char *codes_path = path_join(span_of(folder), "text.cod");
    bool opened = read_vocabulary(text, list_path, decoding, error) &&
                  open_codes(text, codes_path, error) &&
                  snt_check_counts(text, folder, decoding, error);
    free(list_path);
    free(codes_path);
    return opened;
}

bool snt_text_read(struct snt_text *text, const char *folder, const struct decoding *decoding,
                   struct error *error)
{
    if (!snt_text_open(text, folder, decoding, error)) {
        return false;
    }
    text->codes = memory_resize(NULL, text->tokens.count, sizeof *text->codes);
    text->tokens.types = text->codes;
    return snt_text_fetch(text, 0, text->tokens.count, text->codes, error);
}

void snt_text_close(struct snt_text *text)
{
    vocabulary_free(&text->vocabulary);
    file_close(&text->list);
    if (text->codes_path != NULL) {
        close(text->descriptor);
    }
    free(text->codes_path);
    free(text->codes);
    *text = (struct snt_text){0};
}

uint32_t snt_find_type(const struct snt_text *text, const char *token)
{
    struct span wanted = span_of(token);
    for (uint32_t type = 0; type < vocabulary_count(&text->vocabulary); type++) {
        if (span_equals(vocabulary_text(&text->vocabulary, type), wanted)) {
            return type;
        }
    }
    return NONE;
}
