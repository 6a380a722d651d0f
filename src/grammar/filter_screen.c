/* TRE writes "x{m,n}" out as n copies of x. If x can match nothing, it then links every copy to
 * every other. */
#include "grammar/filter_screen.h"

#include "base/limit.h"
#include "base/utf8.h"
#include "base/vector.h"

#include <ctype.h>

enum { MOST_BYTES = 4096, MOST_COPIED = 100000, MOST_OPTIONAL = 2000 };

/* Sizes stop here, which is beyond any limit, so that they never overflow. */
enum { ENDLESS = 1 << 30 };

struct filter_piece {
    uint64_t size; /* once written out */
    bool optional; /* it can match nothing */
};

struct group {
    uint64_t size;
    bool optional;            /* one of the branches before the last is */
    bool optional_so_far;     /* the last branch is, up to its last piece */
    struct filter_piece last; /* what a count would apply to; not yet in the fields above */
};

struct measure {
    VECTOR(struct group) groups; /* those that are open, in the whole pattern */
    uint64_t optional_copies;
    const char *fault;
};

static const struct filter_piece nothing = {0, true};

static void add_piece(struct group *group, struct filter_piece piece)
{
    group->size = MIN(group->size + group->last.size, ENDLESS);
    group->optional_so_far &= group->last.optional;
    group->last = piece;
}

static void end_branch(struct group *group)
{
    add_piece(group, nothing);
    group->optional |= group->optional_so_far;
    group->optional_so_far = true;
}

static void open_group(struct measure *measure)
{
    vector_push(&measure->groups, (struct group){0, false, true, nothing});
}

static struct filter_piece close_group(struct measure *measure)
{
    struct group group = vector_pop(&measure->groups);
    end_branch(&group);
    return (struct filter_piece){group.size, group.optional};
}

/* `bounds` is what stands between the braces. */
static void add_count(struct measure *measure, struct span bounds)
{
    uint64_t count = 1;
    uint64_t number = 0;
    for (size_t at = 0; at < bounds.size; at++) {
        unsigned digit = (unsigned)(bounds.data[at] - '0');
        number = digit < 10 ? MIN(number * 10 + digit, ENDLESS) : 0;
        count = MAX(count, number);
    }
    struct filter_piece *piece = &vector_last(&measure->groups).last;
    piece->size = MIN(piece->size * count, ENDLESS);
    measure->optional_copies += piece->optional && count > 1 ? piece->size : 0;
    piece->optional |= bounds.size == 0 || bounds.data[0] < '1' || bounds.data[0] > '9';
}

/* Of the bracket expression that starts `text`. */
static size_t set_size(struct measure *measure, struct span text)
{
    size_t at = span_starts_with(text, "[^") ? 2 : 1;
    for (size_t first = at; at < text.size && (text.data[at] != ']' || at == first); at++) {
        if (span_starts_with(span_from(text, at), "[:")) {
            struct span name = span_from(text, at + 2);
            name.size = span_find_byte(name, ':');
            if (utf8_count(name) < name.size) { /* TRE would write out of bounds */
                measure->fault = "it names a class that does not exist";
            }
            at += name.size + strlen("[::");
        }
    }
    return MIN(at + 1, text.size);
}

static size_t hex_size(struct span text)
{
    size_t size = 0;
    while (size < text.size && isxdigit((unsigned char)text.data[size])) {
        size++;
    }
    return size;
}

size_t filter_code_size(struct span text)
{
    if (span_starts_with(text, "\\x{")) {
        return MIN(strlen("\\x{}") + hex_size(span_from(text, strlen("\\x{"))), text.size);
    }
    return span_starts_with(text, "\\x") && hex_size(span_from(text, 2)) >= 2 ? strlen("\\xHH") : 0;
}

/* TRE would overrun a buffer. */
static bool has_long_code(struct span text)
{
    enum { MOST_DIGITS = 30 };
    for (size_t at = 0; (at = span_find(text, SPAN("\\x{"))) < text.size;) {
        text = span_from(text, at + strlen("\\x{"));
        if (hex_size(text) > MOST_DIGITS) {
            return true;
        }
    }
    return false;
}

/* Returns the size of what it read. */
static size_t read_piece(struct measure *measure, struct span text, bool basic)
{
    bool escaped = text.data[0] == '\\' && text.size > 1;
    char byte = text.data[escaped];
    size_t size = !escaped && byte == '[' ? set_size(measure, text) : 1U + escaped;
    if (escaped && byte == 'Q') {
        size = span_find(text, SPAN("\\E"));
    } else if (escaped && byte == 'x') {
        size = MAX(size, filter_code_size(text));
    }
    bool special = escaped == basic;
    struct group *group = &vector_last(&measure->groups);
    if (special && byte == '(') {
        open_group(measure);
    } else if (special && byte == ')' && measure->groups.count > 1) {
        add_piece(group - 1, close_group(measure));
    } else if (special && byte == '{') {
        size = span_find_byte(text, '}');
        add_count(measure, span_slice(text, 1U + escaped, size));
        size = MIN(size + 1, text.size);
    } else if (special && byte == '|') {
        end_branch(group);
    } else if (!escaped && (byte == '*' || byte == '?')) {
        group->last.optional = true;
    } else if (escaped || byte != '+') {
        add_piece(group, (struct filter_piece){size, !escaped && (byte == '^' || byte == '$')});
    }
    return size;
}

static bool refuse(uint64_t usual, const char *what, struct error *error)
{
    return error_set(error, ERROR_LIMIT, "it has more than %" PRIu64 " %s" LIMIT_ADVICE,
                     limit_raised(usual), what);
}

bool filter_screen(struct span pattern, bool basic, struct error *error)
{
    if (!limit_allows(pattern.size, MOST_BYTES)) {
        return refuse(MOST_BYTES, "bytes", error);
    }
    if (has_long_code(pattern)) {
        return error_input(error, "the number in \\x{…} is too long");
    }
    return filter_screen_copies(pattern, basic, error);
}

bool filter_screen_copies(struct span pattern, bool basic, struct error *error)
{
    struct measure measure = {0};
    open_group(&measure);
    while (pattern.size > 0) {
        pattern = span_from(pattern, read_piece(&measure, pattern, basic));
    }
    uint64_t size = 0;
    while (measure.groups.count > 0) {
        size += close_group(&measure).size;
    }
    vector_free(&measure.groups);
    if (measure.fault != NULL) {
        return error_input(error, "%s", measure.fault);
    }
    if (!limit_allows(size, MOST_COPIED)) {
        return refuse(MOST_COPIED, "bytes once its counts are written out", error);
    }
    return limit_allows(measure.optional_copies, MOST_OPTIONAL) ||
           refuse(MOST_OPTIONAL, "bytes in the copies of its optional parts", error);
}
