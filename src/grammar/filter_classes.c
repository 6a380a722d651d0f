#include "grammar/filter_classes.h"

#include <unicode/uchar.h>
#include <unicode/uset.h>

enum {
    LAST_LETTER = 0x3FFFF, /* the planes above have no letter, space or punctuation */
    NONCHARACTER = 0x10FFFF,
    FIRST_SURROGATE = 0xD800,
    LAST_SURROGATE = 0xDFFF,
};

/* The first two are those of the alphabet. */
enum { DIGIT = 4, HEX_LETTER = 8, BLANK = 16, LINE_END = 32, CONTROL = 64, PUNCTUATION = 128 };

/* A class has the characters with one of its properties, or else all those with none. */
static const struct character_class {
    const char *name;
    unsigned properties;
    bool without;
} classes[] = {
    {"alpha", ALPHABET_LOWER | ALPHABET_UPPER, false},
    {"alnum", ALPHABET_LOWER | ALPHABET_UPPER | DIGIT, false},
    {"lower", ALPHABET_LOWER, false},
    {"upper", ALPHABET_UPPER, false},
    {"digit", DIGIT, false},
    {"xdigit", DIGIT | HEX_LETTER, false},
    {"blank", BLANK, false},
    {"space", BLANK | LINE_END, false},
    {"cntrl", CONTROL, false},
    {"punct", PUNCTUATION, false},
    {"print", CONTROL, true},
    {"graph", CONTROL | BLANK | LINE_END, true},
};

static const char *const shorthands[][2] = {
    {"\\w", "[[:alnum:]_]"},  {"\\s", "[[:space:]]"},  {"\\d", "[[:digit:]]"},
    {"\\W", "[^[:alnum:]_]"}, {"\\S", "[^[:space:]]"}, {"\\D", "[^[:digit:]]"},
};

static bool is_among(UChar32 character, const char *ascii)
{
    return character <= '~' && strchr(ascii, character) != NULL;
}

static bool has_property(const struct alphabet *alphabet, UChar32 character, unsigned wanted)
{
    return (alphabet_letter(alphabet, (uint32_t)character).cases & wanted) != 0 ||
           ((wanted & DIGIT) != 0 && is_among(character, "0123456789")) ||
           ((wanted & HEX_LETTER) != 0 && is_among(character, "abcdefABCDEF")) ||
           ((wanted & BLANK) != 0 && u_isblank(character)) ||
           ((wanted & LINE_END) != 0 && u_isUWhiteSpace(character)) ||
           ((wanted & CONTROL) != 0 && u_isISOControl(character)) ||
           ((wanted & PUNCTUATION) != 0 &&
            (u_ispunct(character) || is_among(character, "$+<=>^`|~")));
}

static bool add_class(USet *set, struct span name, const struct alphabet *alphabet,
                      struct error *error)
{
    const struct character_class *class = classes;
    while (!span_is(name, class->name)) {
        if (++class == classes + COUNT_OF(classes)) {
            return error_input(error, "it names a class that does not exist");
        }
    }
    USet *members = uset_openEmpty();
    for (UChar32 character = 1; character <= LAST_LETTER; character++) {
        if (has_property(alphabet, character, class->properties)) {
            uset_add(members, character);
        }
    }
    if (class->without) {
        uset_complement(members);
    }
    uset_addAll(set, members);
    uset_close(members);
    return true;
}

/* One item of a bracket expression, as TRE reads it. */
struct set_item {
    uint32_t low, high;
    struct span class; /* its data is NULL for a range */
};

static struct set_item take_item(struct span *rest)
{
    struct set_item item = {0};
    size_t at = 0;
    if (span_starts_with(*rest, "[:")) {
        item.class = span_from(*rest, 2);
        item.class.size = span_find_byte(item.class, ':');
        at = MIN(item.class.size + strlen("[::]"), rest->size);
    } else {
        item.low = item.high = utf8_next(*rest, &at);
        if (at + 1 < rest->size && rest->data[at] == '-' && rest->data[at + 1] != ']') {
            at++;
            item.high = utf8_next(*rest, &at);
        }
    }
    *rest = span_from(*rest, at);
    return item;
}

static size_t opening_size(struct span set)
{
    return span_starts_with(set, "[^") ? 2 : 1;
}

/* Of the bracket expression that starts `text`. It `expands` if it is closed and has a class. */
static size_t set_size(struct span text, bool *expands)
{
    struct span rest = span_from(text, opening_size(text));
    bool has_class = false;
    for (bool first = true; rest.size > 0 && (first || rest.data[0] != ']'); first = false) {
        has_class |= take_item(&rest).class.data != NULL;
    }
    *expands = has_class && rest.size > 0;
    return text.size - rest.size + (rest.size > 0);
}

/* A "]" is plain only in first place. The noncharacter keeps a "^" from that place, and the set
 * from being empty. */
static void add_ranges(struct buffer *out, USet *set)
{
    buffer_add_string(out, uset_contains(set, ']') ? "[]" : "[");
    buffer_add_character(out, NONCHARACTER);
    uset_remove(set, 0);
    uset_remove(set, ']');
    uset_removeRange(set, FIRST_SURROGATE, LAST_SURROGATE);
    for (int32_t i = 0; i < uset_getItemCount(set); i++) {
        UChar32 low = 0;
        UChar32 high = 0;
        UErrorCode status = U_ZERO_ERROR;
        uset_getItem(set, i, &low, &high, NULL, 0, &status);
        buffer_add_character(out, (uint32_t)low);
        buffer_add_byte(out, '-');
        buffer_add_character(out, (uint32_t)high);
    }
    buffer_add_byte(out, ']');
}

/* The negation is done here too, since TRE gets that of overlapping ranges wrong. */
static bool expand_set(struct buffer *out, struct span text, const struct alphabet *alphabet,
                       struct error *error)
{
    USet *set = uset_openEmpty();
    bool good = true;
    for (struct span rest = span_slice(text, opening_size(text), text.size - 1);
         good && rest.size > 0;) {
        struct set_item item = take_item(&rest);
        if (item.class.data != NULL) {
            good = add_class(set, item.class, alphabet, error);
        } else {
            good = item.low <= item.high || error_input(error, "a range goes backwards");
            uset_addRange(set, (UChar32)item.low, (UChar32)item.high);
        }
    }
    if (opening_size(text) == 2) {
        uset_complement(set);
    }
    add_ranges(out, set);
    uset_close(set);
    return good;
}

/* Takes a set, a quotation, an escape or a byte, and tells what set to expand in its place. */
static struct span take_piece(struct span *rest, struct span *set)
{
    size_t size = rest->data[0] == '\\' ? MIN(2, rest->size) : 1;
    bool expands = false;
    if (rest->data[0] == '[') {
        size = set_size(*rest, &expands);
    } else if (span_starts_with(*rest, "\\Q")) {
        size = span_find(*rest, SPAN("\\E"));
    }
    struct span piece = span_slice(*rest, 0, size);
    *rest = span_from(*rest, size);
    *set = expands ? piece : SPAN("");
    for (size_t i = 0; i < COUNT_OF(shorthands); i++) {
        *set = span_is(piece, shorthands[i][0]) ? span_of(shorthands[i][1]) : *set;
    }
    return piece;
}

bool filter_expand_classes(struct buffer *out, struct span pattern, const struct alphabet *alphabet,
                           struct error *error)
{
    while (pattern.size > 0) {
        struct span set;
        struct span piece = take_piece(&pattern, &set);
        if (set.size == 0) {
            buffer_add(out, piece);
        } else if (!expand_set(out, set, alphabet, error)) {
            return false;
        }
    }
    return true;
}
