#include "compile/table/stand_in.h"

#include "compile/box.h"
#include "compile/table/reference.h"

/* No box can hold it, so it marks where the columns stood. */
#define COLUMN '\0'

static bool has_column(struct span text)
{
    return span_find_byte(text, COLUMN) < text.size;
}

static void add_with_words(struct buffer *out, struct span text)
{
    for (size_t at = 0; at < text.size; at++) {
        buffer_add_byte(out, (char)(text.data[at] == COLUMN ? 'x' : text.data[at]));
    }
}

/* What a mask says after a lemma from the table can still be checked. */
static void add_mask(struct buffer *out, struct span mask)
{
    struct span codes = span_from(mask, MIN(span_find_unescaped(mask, ".") + 1, mask.size));
    if (!has_column(mask)) {
        buffer_add(out, mask);
    } else if (codes.size > 1 && !has_column(codes)) {
        buffer_format(out, "<%.*s", SPAN_ARGUMENTS(codes));
    } else {
        buffer_add_string(out, "<DIC>");
    }
}

static void add_input(struct buffer *out, struct span input)
{
    while (input.size > 0) {
        size_t size = span_find_unescaped(input, "<:");
        add_with_words(out, span_slice(input, 0, size));
        input = span_from(input, size);
        bool calls = span_starts_with(input, ":");
        size = calls ? span_find_byte(input, '+') : span_find_unescaped(input, ">") + 1;
        struct span token = span_slice(input, 0, MIN(size, input.size));
        if (calls) {
            buffer_add(out, has_column(token) ? SPAN("x") : token);
        } else if (span_starts_with(token, "<<") || size > input.size) {
            add_with_words(out, token);
        } else {
            add_mask(out, token);
        }
        input = span_from(input, token.size);
    }
}

bool stand_in_for_columns(struct grf *filled, const struct grf *grf)
{
    struct buffer marked = {0};
    struct buffer content = {0};
    bool found = false;
    for (uint32_t i = 0; i < grf->boxes.count; i++) {
        const struct grf_box *box = &grf->boxes.items[i];
        struct span rest = box->content;
        struct span before;
        marked.size = content.size = 0;
        for (struct column_reference reference; reference_next(&rest, &before, &reference);) {
            buffer_add(&marked, before);
            buffer_add(&marked, reference.closed ? SPAN("\0") : reference.text);
            found = true;
        }
        buffer_add(&marked, before);
        size_t input = box_input_size(buffer_span(&marked));
        add_input(&content, span_slice(buffer_span(&marked), 0, input));
        add_with_words(&content, span_from(buffer_span(&marked), input));
        grf_add_box(filled, buffer_span(&content), box->x, box->y);
        vector_last(&filled->boxes).number = box->number;
        struct id_list links = grf_links(grf, i);
        for (size_t link = 0; link < links.count; link++) {
            grf_add_link(filled, links.items[link]);
        }
    }
    buffer_free(&marked);
    buffer_free(&content);
    return found;
}
