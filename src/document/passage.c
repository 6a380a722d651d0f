#include "document/passage.h"

#include "base/utf8.h"

size_t passage_markup_after(const struct passage *passage, uint64_t offset)
{
    size_t low = 0;
    size_t high = passage->markup.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (passage->markup.items[middle].to > offset) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

uint64_t passage_boundary(const struct passage *passage, uint64_t offset)
{
    if (offset <= passage->offset || offset >= passage_end(passage)) {
        return offset <= passage->offset ? passage->offset : passage_end(passage);
    }
    size_t next = passage_markup_after(passage, offset);
    if (next < passage->markup.count && passage->markup.items[next].from <= offset) {
        return passage->markup.items[next].from;
    }
    const char *text = passage->text.data;
    size_t at = (size_t)(offset - passage->offset);
    while (at > 0 && utf8_continues(text[at])) {
        at--;
    }
    bool after_markup = next > 0 && passage->markup.items[next - 1].to == offset;
    if (at > 0 && !after_markup && text[at] == '\n' && text[at - 1] == '\r') {
        at--;
    }
    return passage->offset + at;
}

enum passage_flow passage_flow_at(const struct passage *passage, uint64_t offset)
{
    size_t next = passage_markup_after(passage, offset);
    const struct markup *markup = passage->markup.items;
    return next < passage->markup.count && markup[next].from <= offset &&
                   (markup[next].flags & MARKUP_ASIDE) != 0
               ? PASSAGE_ASIDES
               : PASSAGE_MAIN;
}

/* Of " {form,lemma.codes}", or of any part of it that starts at a brace. */
static void add_form(struct span tag, struct buffer *out)
{
    size_t brace = span_find_byte(tag, '{');
    if (brace < tag.size) {
        buffer_add(out, span_slice(tag, 0, brace));
        tag = span_from(tag, brace + 1);
        buffer_add_unescaped(out, span_slice(tag, 0, span_find_unescaped(tag, ",")));
    }
}

/* `bytes` are those of the markup that are asked for. */
static void add_markup(const struct markup *markup, unsigned flows, struct span bytes,
                       struct buffer *out)
{
    bool aside = (markup->flags & MARKUP_ASIDE) != 0;
    if (markup->barrier ||
        ((markup->flags & MARKUP_ASIDE_BARRIER) != 0 && (flows & PASSAGE_ASIDES) != 0)) {
        buffer_add_byte(out, ' ');
    } else if ((flows & (aside ? PASSAGE_ASIDES : PASSAGE_MAIN)) == 0 ||
               (markup->flags & MARKUP_MUTED) != 0) {
        return;
    } else if ((markup->flags & MARKUP_LEXICAL) != 0) {
        add_form(markup->reading, out);
    } else if (markup->kind == MARKUP_TEXT) {
        buffer_add(out, bytes);
    } else if (!span_is(markup->reading, MARKUP_DOUBT)) {
        buffer_add(out, markup->reading);
    }
}

void passage_add_flows(const struct passage *passage, unsigned flows, uint64_t from, uint64_t to,
                       struct buffer *out)
{
    bool main = (flows & PASSAGE_MAIN) != 0;
    for (size_t i = passage_markup_after(passage, from);
         i < passage->markup.count && passage->markup.items[i].from < to; i++) {
        const struct markup *markup = &passage->markup.items[i];
        if (main && markup->from > from) {
            buffer_add(out, passage_slice(passage, from, markup->from));
        }
        uint64_t end = MIN(markup->to, to);
        add_markup(markup, flows, passage_slice(passage, MAX(from, markup->from), end), out);
        from = end;
    }
    if (main) {
        buffer_add(out, passage_slice(passage, from, to));
    }
}

static void add_main_text(struct passage *asides, uint64_t from, uint64_t to)
{
    if (to > from) {
        vector_push(&asides->markup, (struct markup){from, to, SPAN(""), MARKUP_OTHER, true, 0});
    }
}

bool passage_asides(const struct passage *passage, struct passage *asides)
{
    bool found = false;
    uint64_t done = passage->offset;
    for (size_t i = 0; i < passage->markup.count; i++) {
        struct markup markup = passage->markup.items[i];
        if ((markup.flags & MARKUP_ASIDE) == 0) {
            continue;
        }
        if (!found) {
            passage_reset(asides, passage->offset);
            buffer_add(&asides->text, buffer_span(&passage->text));
            found = true;
        }
        add_main_text(asides, done, markup.from);
        done = markup.to;
        markup.barrier = (markup.flags & MARKUP_ASIDE_BARRIER) != 0;
        markup.flags &= (uint8_t) ~(MARKUP_ASIDE | MARKUP_ASIDE_BARRIER);
        if (markup.kind != MARKUP_TEXT || (markup.flags & ~MARKUP_AMID) != 0) {
            vector_push(&asides->markup, markup);
        }
    }
    if (found) {
        add_main_text(asides, done, passage_end(passage));
    }
    return found;
}

void passage_extend(struct passage *passage, const struct passage *source, uint64_t to)
{
    uint64_t from = passage_end(passage);
    if (to <= from) {
        return;
    }
    buffer_add(&passage->text, passage_slice(source, from, to));
    for (size_t i = passage_markup_after(source, from);
         i < source->markup.count && source->markup.items[i].to <= to; i++) {
        vector_push(&passage->markup, source->markup.items[i]);
    }
}

void passage_drop(struct passage *passage, uint64_t before)
{
    if (before <= passage->offset) {
        return;
    }
    struct span kept = passage_slice(passage, before, passage_end(passage));
    memmove(passage->text.data, kept.data, kept.size);
    passage->text.size = kept.size;
    passage->offset = before;
    size_t gone = passage_markup_after(passage, before);
    if (gone > 0) {
        passage->markup.count -= gone;
        memmove(passage->markup.items, passage->markup.items + gone,
                passage->markup.count * sizeof(struct markup));
    }
}

void passage_reset(struct passage *passage, uint64_t offset)
{
    passage->offset = offset;
    passage->text.size = 0;
    passage->markup.count = 0;
}

void passage_free(struct passage *passage)
{
    buffer_free(&passage->text);
    vector_free(&passage->markup);
}
