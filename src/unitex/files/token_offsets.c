#include "unitex/files/token_offsets.h"

/* Uses up the next change, and the later ones inside the token. With `straddling`, also one that
 * is the whole token or that starts in it. Returns where the token ends in the original. */
static int64_t use_changes(struct token_offsets *offsets, struct offset token, bool straddling)
{
    const offset_vector *changes = offsets->changes;
    for (offsets->next++; offsets->next < changes->count; offsets->next++) {
        struct offset change = changes->items[offsets->next];
        bool inside = change.new_end <= token.new_end;
        bool whole = change.new_start == token.new_start && change.new_end == token.new_end;
        if (change.new_start < token.new_start || change.new_start >= token.new_end ||
            !(straddling ? inside || change.new_start > token.new_start : inside && !whole)) {
            break;
        }
    }
    struct offset last = changes->items[offsets->next - 1];
    offsets->shift = last.old_end - last.new_end;
    return token.new_end + offsets->shift;
}

/* Fills in the old side of a token. Where a change and a token overlap in part, there is no one
 * right answer, and these are Unitex's. */
static void place(struct token_offsets *offsets, struct offset *token)
{
    const offset_vector *changes = offsets->changes;
    int64_t start = token->new_start;
    int64_t end = token->new_end;
    for (; offsets->next < changes->count; offsets->next++) {
        struct offset passed = changes->items[offsets->next];
        if (passed.new_end > start || passed.new_start == start) {
            break;
        }
        offsets->shift = passed.old_end - passed.new_end;
    }
    if (offsets->next == changes->count || changes->items[offsets->next].new_start >= end) {
        token->old_start = start + offsets->shift;
        token->old_end = end + offsets->shift;
        return;
    }
    struct offset change = changes->items[offsets->next];
    token->old_start = change.old_start;
    token->old_end = change.old_end;
    if (change.new_start <= start && change.new_end >= end) {
        offsets->next += change.new_end == end;
        offsets->shift = change.old_end - end;
    } else if (change.new_start < start) {
        token->old_end = use_changes(offsets, *token, false);
    } else {
        token->old_start += start - change.new_start;
        if (change.new_end <= end) {
            token->old_end = use_changes(offsets, *token, true);
        }
    }
}

void token_offsets_write(struct token_offsets *offsets, uint32_t type, struct span text,
                         size_t units, struct writer *out)
{
    struct offset token = {.new_start = offsets->at, .new_end = offsets->at + (int64_t)units};
    offsets->at = token.new_end;
    place(offsets, &token);
    const int64_t numbers[] = {type, token.old_start, token.old_end};
    offsets_add_numbers(&out->pending, numbers, COUNT_OF(numbers));
    buffer_add_string(&out->pending, " <");
    buffer_add(&out->pending, text);
    writer_add_line(out, SPAN(">"));
}
