#include "lexicon/dictionary.h"

#include "io/path.h"
#include "io/spelt_path.h"
#include "io/stream.h"
#include "lexicon/inf.h"

enum { RECENT_BITS = 9 };

static bool read_header(struct dictionary *dictionary, struct error *error)
{
    struct bin_reader reader = dictionary_reader(dictionary, 0);
    const unsigned char *header = reader.bytes;
    if (reader.size > BIN_FIRST_HEADER && header[0] == BIN_VERSION_FIRST) {
        dictionary->root = BIN_FIRST_HEADER;
        dictionary->short_states = true;
        dictionary->line_width = dictionary->target_width = BIN_THREE_BYTES;
        dictionary->character_width = BIN_TWO_BYTES;
        return bin_read(&reader, BIN_FOUR_BYTES) <= reader.size ||
               error_input(error, "%s: the dictionary is cut short", dictionary->path);
    }
    if (reader.size <= BIN_LATER_HEADER || header[0] > BIN_VERSION_BIN2 ||
        header[1] > BIN_STATES_BIN2 || (header[2] | header[3] | header[4]) > BIN_VARIABLE) {
        return error_input(error, "%s: not a compressed dictionary", dictionary->path);
    }
    dictionary->transducer = header[0] == BIN_VERSION_BIN2;
    dictionary->short_states = header[1] == BIN_STATES_SHORT;
    dictionary->line_width = (enum bin_width)header[2];
    dictionary->character_width = (enum bin_width)header[3];
    dictionary->target_width = (enum bin_width)header[4];
    reader.at = BIN_LATER_HEADER - sizeof(uint32_t);
    dictionary->root = bin_read(&reader, BIN_FOUR_BYTES);
    return dictionary->root < reader.size ||
           error_input(error, "%s: the dictionary is cut short", dictionary->path);
}

static bool read_inf(struct dictionary *dictionary, const char *path,
                     const struct decoding *decoding, struct error *error)
{
    struct decoding unchanged = *decoding;
    unchanged.compose = false; /* the codes count the characters of the forms in the .bin */
    if (!file_read_text(&dictionary->inf, path, &unchanged, error)) {
        return false;
    }
    struct lines lines = {.rest = dictionary->inf.content};
    struct span line;
    uint64_t count = 0;
    if (!lines_next(&lines, &line) || !span_to_number(span_trim(line), &count)) {
        return error_input(error, "%s:1: expected the number of lines", path);
    }
    while (dictionary->lines.count < count && lines_next(&lines, &line)) {
        vector_push(&dictionary->lines, line);
    }
    return dictionary->lines.count == count ||
           error_input(error, "%s:%zu: the file is cut short: it announces %zu lines of codes",
                       path, lines.number, (size_t)count);
}

/* Either file may be packed. */
static char *find_inf(const char *path)
{
    char *plain = memory_copy(path, stream_plain_name(path).size);
    char *inf_path = path_with_extension(plain, ".inf");
    char *found = stream_find(inf_path);
    found = found != NULL ? found : spelt_path_find(inf_path);
    free(plain);
    if (found == NULL) {
        return inf_path;
    }
    free(inf_path);
    return found;
}

struct dictionary *dictionary_open(const char *path, const struct decoding *decoding,
                                   struct error *error)
{
    struct dictionary *dictionary = memory_zeroed(1, sizeof *dictionary);
    dictionary->path = memory_format("%s", path);
    char *inf_path = find_inf(path);
    bool opened = file_read_bytes(&dictionary->bin, path, decoding->expansion, error) &&
                  read_header(dictionary, error) &&
                  (dictionary->transducer || read_inf(dictionary, inf_path, decoding, error));
    free(inf_path);
    if (!opened) {
        dictionary_free(dictionary);
        return NULL;
    }
    return dictionary;
}

struct dictionary *dictionary_borrow(const char *name, struct span bin, const struct span *lines,
                                     size_t line_count, struct error *error)
{
    struct dictionary *dictionary = memory_zeroed(1, sizeof *dictionary);
    dictionary->path = memory_format("%s", name);
    dictionary->bin.content = bin;
    for (size_t i = 0; i < line_count; i++) {
        vector_push(&dictionary->lines, lines[i]);
    }
    if (!read_header(dictionary, error)) {
        dictionary_free(dictionary);
        return NULL;
    }
    return dictionary;
}

void dictionary_free(struct dictionary *dictionary)
{
    if (dictionary != NULL) {
        file_close(&dictionary->bin);
        file_close(&dictionary->inf);
        vector_free(&dictionary->lines);
        free(dictionary->path);
        free(dictionary);
    }
}

void dictionary_add_output(const struct dictionary *dictionary, uint32_t output, struct buffer *out)
{
    struct bin_reader reader = dictionary_reader(dictionary, output);
    for (uint32_t character; (character = bin_read(&reader, dictionary->character_width)) != 0;) {
        buffer_add_character(out, character);
    }
}

/* Takes the next code off a line, and returns its traits. */
static struct span take_traits(struct span *line)
{
    struct span code = span_take(line, span_find_unescaped(*line, ","));
    code = span_from(code, MIN(span_find_unescaped(code, ".") + 1, code.size));
    return span_slice(code, 0, span_find_unescaped(code, ":/"));
}

/* Thousands of codes share a few lists of traits, so the recent lists are skipped. */
void dictionary_collect_traits(const struct dictionary *dictionary, struct interner *traits)
{
    struct span recent[1 << RECENT_BITS] = {{0}};
    for (size_t i = 0; i < dictionary->lines.count; i++) {
        for (struct span line = dictionary->lines.items[i]; line.size > 0;) {
            struct span list = take_traits(&line);
            struct span *slot = &recent[span_hash(list) * HASH_MULTIPLIER >> (64 - RECENT_BITS)];
            if (!span_equals(*slot, list)) {
                *slot = list;
                codes_collect_traits(list, traits);
            }
        }
    }
}

bool dictionary_report_damage(const struct dictionary *dictionary, struct error *error)
{
    return error_input(error, "%s: the dictionary is damaged, or does not go with its .inf",
                       dictionary->path);
}
