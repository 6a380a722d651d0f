/* JSON Lines: an object on each line, of which the chosen fields are the text. */
#include "base/utf8.h"
#include "document/json.h"
#include "document/reader.h"

#include <inttypes.h>

struct jsonl {
    struct reader_input *input;
    uint64_t lines, records;
    uint64_t bare, first_bare; /* the records that have none of the fields */
    VECTOR(struct span) strings;
};

static void *open_jsonl(struct reader_input *input, struct error *error)
{
    (void)error;
    struct jsonl *jsonl = memory_zeroed(1, sizeof *jsonl);
    jsonl->input = input;
    return jsonl;
}

static void close_jsonl(void *state)
{
    vector_free(&((struct jsonl *)state)->strings);
    free(state);
}

static int compare_places(const void *a, const void *b)
{
    const char *first = ((const struct span *)a)->data;
    const char *second = ((const struct span *)b)->data;
    return (first > second) - (first < second);
}

/* Lists the strings to search, without their quotes, in the order of the line. */
static bool find_strings(struct jsonl *jsonl, struct span line, struct error *error)
{
    size_t fault = 0;
    if (!json_check(line, &fault)) {
        return error_input(error, "malformed JSON at character %zu: each line must be one object",
                           utf8_count(span_slice(line, 0, fault)) + 1);
    }
    if (span_trim(line).data[0] != '{') {
        return error_input(error, "this JSON is not an object, as each line must be");
    }
    bool any = false;
    jsonl->strings.count = 0;
    for (struct span fields = source_fields(jsonl->input->options); fields.size > 0;) {
        struct span field = span_take_field(&fields, ',');
        struct span value;
        if (!json_field(line, field, &value)) {
            continue;
        }
        any = true;
        if (value.data[0] == '"') {
            vector_push(&jsonl->strings, span_slice(value, 1, value.size - 1));
        } else if (value.data[0] == '[' || value.data[0] == '{') {
            return error_input(error, "the field \"%.*s\" is not a string; see --field",
                               SPAN_ARGUMENTS(field));
        }
    }
    if (jsonl->strings.count > 1) {
        qsort(jsonl->strings.items, jsonl->strings.count, sizeof(struct span), compare_places);
    }
    jsonl->records++;
    jsonl->first_bare = jsonl->bare == 0 ? jsonl->lines : jsonl->first_bare;
    jsonl->bare += !any;
    return true;
}

static void read_string(struct draft *draft, struct span rest)
{
    while (rest.size > 0) {
        size_t size = span_find_byte(rest, '\\');
        if (size > 0) {
            draft_text(draft, size);
        } else {
            uint32_t character = 0;
            size = json_escape_read(rest, &character);
            draft_reference(draft, size, draft_keep_character(draft, character));
        }
        rest = span_from(rest, size);
    }
}

/* Describes as markup what stands before `place`. */
static void skip_to(struct draft *draft, const char *place, enum markup_kind kind)
{
    if (place > draft_rest(draft).data) {
        draft_markup(draft, (size_t)(place - draft_rest(draft).data), kind, DRAFT_BARRIER);
    }
}

static void warn_of_bare_records(const struct jsonl *jsonl)
{
    const struct source_options *options = jsonl->input->options;
    warnings_add(&options->decoding.warnings,
                 "%s:%" PRIu64 ": no field \"%.*s\" to search in %" PRIu64 " of %" PRIu64
                 " records; see --field",
                 jsonl->input->name, jsonl->first_bare, SPAN_ARGUMENTS(source_fields(options)),
                 jsonl->bare, jsonl->records);
}

static bool read_jsonl(void *state, struct error *error)
{
    struct jsonl *jsonl = state;
    struct reader_input *input = jsonl->input;
    struct draft *draft = &input->draft;
    for (struct span rest; (rest = draft_rest(draft)).size > 0;) {
        struct span line = span_slice(rest, 0, span_find_byte(rest, '\n'));
        if (line.size == rest.size && !input->last) {
            break;
        }
        jsonl->lines++;
        jsonl->strings.count = 0;
        if (span_trim(line).size > 0 && !find_strings(jsonl, line, error)) {
            return error_within(error, "%s:%" PRIu64, input->name, jsonl->lines);
        }
        for (size_t i = 0; i < jsonl->strings.count; i++) {
            if (jsonl->strings.items[i].data > draft_rest(draft).data) {
                skip_to(draft, jsonl->strings.items[i].data, MARKUP_OTHER);
                read_string(draft, jsonl->strings.items[i]);
            }
        }
        skip_to(draft, line.data + line.size - span_ends_with(line, "\r"), MARKUP_OTHER);
        skip_to(draft, rest.data + MIN(line.size + 1, rest.size), MARKUP_RECORD_END);
    }
    if (input->last && jsonl->bare > 0) {
        warn_of_bare_records(jsonl);
    }
    return true;
}

const struct format_reader jsonl_reader = {open_jsonl, read_jsonl, close_jsonl};
