#include "unitex/concord/places.h"

#include "io/path.h"

enum { SHIFT_NUMBERS = 3 };

static bool read_records(struct file *file, const char *path, size_t width, struct id_list *numbers,
                         struct error *error)
{
    if (!file_read_bytes(file, path, 0, error)) {
        return false;
    }
    struct span bytes = file->content;
    *numbers =
        (struct id_list){(const uint32_t *)(const void *)bytes.data, bytes.size / sizeof(uint32_t)};
    return bytes.size % (width * sizeof(uint32_t)) == 0 ||
           error_input(error, "%s: the file is cut short at byte %zu", path, bytes.size);
}

/* Each record starts with the position of a space, and they come in order. */
static bool check_records(const struct snt_text *text, const char *path, size_t width,
                          struct id_list numbers, struct error *error)
{
    for (size_t at = 0; at < numbers.count; at += width) {
        uint32_t token = numbers.items[at];
        if (token >= text->tokens.count || !span_is(snt_token(text, token), " ") ||
            (at > 0 && token < numbers.items[at - width])) {
            return error_input(
                error, "%s: record %zu is not the next space of text.cod; run Tokenize again", path,
                at / width + 1);
        }
    }
    return true;
}

bool places_read_line_ends(struct places *places, const struct snt_text *text, const char *folder,
                           const struct warnings *warnings, struct error *error)
{
    char *path = path_join(span_of(folder), "enter.pos");
    bool read = true;
    if (file_exists(path)) {
        read = read_records(&places->line_ends_file, path, 1, &places->line_ends, error) &&
               check_records(text, path, 1, places->line_ends, error);
    } else {
        warnings_add(warnings, "%s is missing, so line ends become spaces", path);
    }
    free(path);
    return read;
}

bool places_read_shifts(struct places *places, const struct snt_text *text, const char *folder,
                        struct error *error)
{
    char *path = path_join(span_of(folder), "snt_offsets.pos");
    bool read = read_records(&places->shifts_file, path, SHIFT_NUMBERS, &places->shifts, error) &&
                check_records(text, path, SHIFT_NUMBERS, places->shifts, error);
    free(path);
    return read;
}

static bool take_number(struct span *line, uint64_t *number)
{
    size_t start = 0;
    while (start < line->size && line->data[start] == ' ') {
        start++;
    }
    size_t end = start;
    while (end < line->size && line->data[end] >= '0' && line->data[end] <= '9') {
        end++;
    }
    struct span digits = span_slice(*line, start, end);
    *line = span_from(*line, end);
    return span_to_number(digits, number);
}

static bool places_parse_originals(struct places *places, struct span text, const char *name,
                                   struct error *error)
{
    struct lines lines = {.rest = text};
    for (struct span line; lines_next(&lines, &line);) {
        uint64_t type = 0;
        struct token_place place = {0};
        if (span_trim(line).size == 0) {
            continue;
        }
        if (!take_number(&line, &type) || !take_number(&line, &place.start) ||
            !take_number(&line, &place.end)) {
            return error_input(error, "%s:%zu: expected a token's number, start and end", name,
                               lines.number);
        }
        vector_push(&places->originals, place);
    }
    return true;
}

bool places_read_originals(struct places *places, const char *path, uint32_t tokens,
                           const struct decoding *decoding, struct error *error)
{
    struct file file = {0};
    bool read = file_read_text(&file, path, decoding, error) &&
                places_parse_originals(places, file.content, path, error);
    file_close(&file);
    return read && (places->originals.count >= tokens ||
                    error_input(error, "%s: the file places %zu tokens, but the text has %u", path,
                                places->originals.count, tokens));
}

/* The text must outlive the places. */
static bool places_parse_references(struct places *places, struct span text, const char *name,
                                    struct error *error)
{
    struct lines lines = {.rest = text};
    for (struct span line; lines_next(&lines, &line);) {
        uint64_t offset = 0;
        if (span_trim(line).size == 0) {
            continue;
        }
        if (!take_number(&line, &offset)) {
            return error_input(error, "%s:%zu: expected an offset", name, lines.number);
        }
        vector_push(&places->references, (struct reference){offset, line});
        places->reference_width = MAX(places->reference_width, utf8_count_units(line));
    }
    return true;
}

bool places_read_references(struct places *places, const char *path,
                            const struct decoding *decoding, struct error *error)
{
    return file_read_text(&places->references_file, path, decoding, error) &&
           places_parse_references(places, places->references_file.content, path, error);
}

void places_free(struct places *places)
{
    vector_free(&places->originals);
    vector_free(&places->references);
    file_close(&places->line_ends_file);
    file_close(&places->shifts_file);
    file_close(&places->references_file);
}

uint32_t places_shift(const struct places *places, uint32_t token)
{
    size_t low = 0;
    for (size_t high = places->shifts.count / SHIFT_NUMBERS; low < high;) {
        size_t middle = (low + high) / 2;
        if (places->shifts.items[middle * SHIFT_NUMBERS] < token) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0 ? places->shifts.items[low * SHIFT_NUMBERS - 1] : 0;
}

struct span places_reference(const struct places *places, uint32_t token)
{
    size_t low = 0;
    for (size_t high = places->references.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (places->references.items[middle].offset <= places->originals.items[token].start) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0 ? places->references.items[low - 1].text : SPAN("");
}
