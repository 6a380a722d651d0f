#include "grammar/template.h"

/* A name that ends in "=" or "." is followed by an argument. */
static const struct {
    const char *name;
    enum part_kind kind;
} fields[] = {
    {"TO_LOWER", PART_TO_LOWER},
    {"TO_UPPER", PART_TO_UPPER},
    {"TO_FIRSTUPPER", PART_TO_FIRST_UPPER},
    {"INFLECTED", PART_INFLECTED},
    {"LEMMA", PART_LEMMA},
    {"CODE", PART_CODE},
    {"CODE.GRAM", PART_CODE_GRAM},
    {"CODE.SEM", PART_CODE_SEM},
    {"CODE.FLEX", PART_CODE_FLEX},
    {"CODE.ATTR=", PART_CODE_ATTR},
    {"EQ=", PART_HAS_CODE},
    {"SET", PART_SET},
    {"UNSET", PART_UNSET},
    {"EQUAL=", PART_EQUAL},
    {"EQUALcC=", PART_EQUAL_ANY_CASE},
    {"UNEQUAL=", PART_UNEQUAL},
    {"UNEQUALcC=", PART_UNEQUAL_ANY_CASE},
    {"SUBSTR.", PART_SUBSTRING},
    {"NOT_SUBSTR.", PART_NOT_SUBSTRING},
};

static struct part field_part(struct span name, struct span field, struct span whole)
{
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        struct span known = span_of(fields[i].name);
        bool has_argument = span_ends_with(known, "=") || span_ends_with(known, ".");
        if (has_argument ? span_starts_with(field, known.data) : span_equals(field, known)) {
            return (struct part){fields[i].kind, 0, name, span_from(field, known.size)};
        }
    }
    return (struct part){.kind = PART_MALFORMED, .text = whole};
}

static bool is_name_byte(char byte)
{
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
           (byte >= '0' && byte <= '9') || byte == '_';
}

/* `text` starts with "$". Returns the size of the instruction. */
static size_t parse_variable(struct span text, struct part *part)
{
    size_t end = 1;
    while (end < text.size && is_name_byte(text.data[end])) {
        end++;
    }
    struct span name = span_slice(text, 1, end);
    if (end < text.size && text.data[end] == '$') {
        *part = name.size > 0 ? (struct part){.kind = PART_VALUE, .text = name}
                              : (struct part){.kind = PART_TEXT, .text = SPAN("$")};
        return end + 1;
    }
    if (end < text.size && text.data[end] == '.') {
        size_t start = end + 1;
        end = start + span_find_byte(span_from(text, start), '$');
        if (end < text.size) {
            *part = field_part(name, span_slice(text, start, end), span_slice(text, 0, end + 1));
            return end + 1;
        }
    }
    *part = (struct part){.kind = PART_MALFORMED, .text = span_slice(text, 0, end)};
    return end;
}

bool template_parse(struct span output, part_vector *parts, struct error *error)
{
    for (struct span rest = output; rest.size > 0;) {
        size_t size = span_find_byte(rest, '$');
        struct part part = {.kind = PART_TEXT, .text = span_slice(rest, 0, size)};
        if (size == 0 && span_starts_with(rest, "$@")) {
            return error_set(error, ERROR_UNSUPPORTED,
                             "the output '%.*s' calls a Lua extension, and lacis has none",
                             SPAN_ARGUMENTS(output));
        }
        if (size == 0 && span_starts_with(rest, "${")) {
            size_t end = span_find(rest, SPAN("}$"));
            uint64_t weight = 0;
            if (end == rest.size || !span_to_number(span_trim(span_slice(rest, 2, end)), &weight) ||
                weight > INT32_MAX) {
                return error_input(error, "the output '%.*s' has a weight that is not like ${1}$",
                                   SPAN_ARGUMENTS(output));
            }
            part = (struct part){.kind = PART_WEIGHT, .weight = (uint32_t)weight};
            size = end + 2;
        } else if (size == 0) {
            size = parse_variable(rest, &part);
        }
        vector_push(parts, part);
        rest = span_from(rest, size);
    }
    return true;
}

struct debug_output template_split_debug(struct span output)
{
    size_t place = span_find_byte(output, '\2');
    return (struct debug_output){span_slice(output, span_starts_with(output, "\1"), place),
                                 span_from(output, place)};
}
