/* A change may mix what Normalize did with the tags that a grammar added. Its two sides are read in
 * step: white space and replaced characters come from the old one, and tags from the new one. */
#include "base/utf8.h"
#include "unitex/offsets/two_texts.h"

struct sides {
    struct span old_rest, new_rest;
    struct buffer *out;
};

static void copy(struct buffer *out, struct span *rest, size_t size)
{
    buffer_add(out, span_slice(*rest, 0, size));
    *rest = span_from(*rest, size);
}

static size_t space_size(struct span text)
{
    size_t size = 0;
    while (size < text.size && byte_is_space(text.data[size])) {
        size++;
    }
    return size;
}

static size_t character_size(struct span text)
{
    size_t size = 0;
    utf8_next(text, &size);
    return size;
}

static bool undo_rule(struct sides *sides, const struct normaliser *rules)
{
    struct normal_scan scan = {sides->old_rest, 0, 1};
    struct normal_edit edit;
    if (!normalise_next(rules, &scan, &edit) || edit.text.size > sides->new_rest.size ||
        !span_equals(edit.text, span_slice(sides->new_rest, 0, edit.text.size))) {
        return false;
    }
    copy(sides->out, &sides->old_rest, edit.to);
    sides->new_rest = span_from(sides->new_rest, edit.text.size);
    return true;
}

/* A lexical tag holds the text that it stands for. */
static bool copy_lexical_tag(struct sides *sides)
{
    size_t end = span_find_byte(sides->new_rest, '}');
    struct span tag = span_slice(sides->new_rest, 0, MIN(end + 1, sides->new_rest.size));
    if (!span_starts_with(tag, "{") || !span_ends_with(tag, "}") ||
        !span_contains(tag, SPAN(",."))) {
        return false;
    }
    for (size_t at = 0; at < tag.size && sides->old_rest.size > 0;) {
        if (utf8_next(tag, &at) == utf8_first(sides->old_rest)) {
            sides->old_rest = span_from(sides->old_rest, character_size(sides->old_rest));
        }
    }
    copy(sides->out, &sides->new_rest, tag.size);
    return true;
}

static void take_step(struct sides *sides, const struct normaliser *rules)
{
    size_t new_space = space_size(sides->new_rest);
    if (new_space > 0) {
        copy(sides->out, &sides->old_rest, space_size(sides->old_rest));
        sides->new_rest = span_from(sides->new_rest, new_space);
    } else if (undo_rule(sides, rules)) {
        return;
    } else if (utf8_first(sides->old_rest) == utf8_first(sides->new_rest)) {
        sides->new_rest = span_from(sides->new_rest, character_size(sides->new_rest));
        copy(sides->out, &sides->old_rest, character_size(sides->old_rest));
    } else if (sides->new_rest.data[0] == '<') {
        size_t end = span_find_byte(sides->new_rest, '>');
        copy(sides->out, &sides->new_rest, MIN(end + 1, sides->new_rest.size));
    } else if (!copy_lexical_tag(sides)) {
        copy(sides->out, &sides->old_rest, character_size(sides->old_rest));
    }
}

/* As in Unitex, a change that only inserts, such as {S}, or only deletes, writes nothing. */
static void merge_sides(struct sides sides, const struct normaliser *rules)
{
    if (sides.old_rest.size == 0 || sides.new_rest.size == 0) {
        return;
    }
    while (sides.old_rest.size > 0 && sides.new_rest.size > 0) {
        take_step(&sides, rules);
    }
    buffer_add(sides.out, sides.old_rest);
    buffer_add(sides.out, sides.new_rest);
}

bool two_texts_denormalise(struct two_texts *texts, const struct normaliser *rules,
                           struct writer *out, struct error *error)
{
    struct counted_text *old_text = &texts->old_text;
    struct counted_text *new_text = &texts->new_text;
    int64_t copied = 0;
    for (size_t rank = 0; rank < texts->changes->count; rank++) {
        struct offset change = texts->changes->items[rank];
        if (change.new_start < copied ||
            !counted_text_has(old_text, change.old_start, change.old_end) ||
            !counted_text_has(new_text, change.new_start, change.new_end)) {
            return error_input(error, "change %zu does not fit the two texts", rank + 1);
        }
        writer_add(out, counted_text_slice(new_text, copied, change.new_start));
        merge_sides((struct sides){counted_text_slice(old_text, change.old_start, change.old_end),
                                   counted_text_slice(new_text, change.new_start, change.new_end),
                                   &out->pending},
                    rules);
        copied = change.new_end;
    }
    writer_add(out, counted_text_slice(new_text, copied, new_text->units));
    return true;
}
