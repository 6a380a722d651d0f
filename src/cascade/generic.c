#include "cascade/generic.h"

#include "cascade/tags.h"

/* Each generic box becomes a negative context, so that nothing is tagged twice, and gains these
 * boxes: the masks of the context, its end, and the forms. */
enum { ADDED_BOXES = 3 };

static bool read_box(struct generic_graph *graph, uint32_t number)
{
    struct id_list links = grf_links(&graph->source, number);
    if (links.count == 0) {
        return false;
    }
    struct generic_box box = {.box = number, .following = links.items[links.count - 1]};
    struct span content = graph->source.boxes.items[box.following].content;
    struct span input = span_slice(content, 0, span_find_byte(content, '/'));
    struct span output = span_from(content, input.size);
    box.code = span_from(output, MIN(span_find_byte(output, '.') + 1, output.size));
    box.inner = span_is(input, "<E>") ? SPAN("") : span_slice(input, 0, span_find_byte(input, '.'));
    box.written = box.inner.size > 0 && box.inner.size + 1 < input.size
                      ? span_from(input, box.inner.size + 1)
                      : box.code;
    vector_push(&graph->boxes, box);
    return box.code.size > 0;
}

bool generic_find_boxes(struct generic_graph *graph, const char *name, struct error *error)
{
    for (uint32_t box = 0; box < graph->source.boxes.count; box++) {
        if (span_starts_with(graph->source.boxes.items[box].content, "$G/{") &&
            !read_box(graph, box)) {
            return error_input(error, "%s: box %u: $G must lead to a box such as <E>/,.code", name,
                               box);
        }
    }
    return true;
}

static bool has_code(const struct lexical_tag *tag, struct span code)
{
    struct tag_codes codes = {.rest = tag->codes};
    return tag_codes_next(&codes) && span_equals(codes.code, code);
}

/* Adds the plain text of the tag, or of its outermost inner tags of the code asked for. */
static void collect_forms(const struct generic_box *box, struct tag_walk *walk, struct buffer *form,
                          struct interner *forms)
{
    if (tag_walk_next(walk) != TAG_OPEN || !has_code(&walk->tag, box->code)) {
        return;
    }
    bool inside = box->inner.size == 0;
    size_t depth = 0;
    for (enum tag_event event; (event = tag_walk_next(walk)) != TAG_END;) {
        if (!inside) {
            inside = event == TAG_OPEN && has_code(&walk->tag, box->inner);
            depth = walk->depth;
        } else if (event == TAG_TEXT) {
            buffer_add(form, walk->text);
        } else if (event == TAG_CLOSE && walk->depth == depth) {
            if (span_trim(buffer_span(form)).size > 0) {
                interner_add(forms, buffer_span(form));
            }
            form->size = 0;
            inside = false;
        }
    }
}

static void add_form(struct buffer *out, struct span form)
{
    for (size_t quote; (quote = span_find_byte(form, '"')) < form.size;) {
        buffer_add_escaped(out, span_slice(form, 0, quote), "+:/<>#${\\");
        buffer_add_string(out, "\\\\\\\"");
        form = span_from(form, quote + 1);
    }
    buffer_add_escaped(out, form, "+:/<>#${\\");
}

static void add_box(struct grf *out, struct buffer *content, uint32_t target)
{
    grf_add_box(out, buffer_span(content), 0, 0);
    if (target != NONE) {
        grf_add_link(out, target);
    }
    content->size = 0;
}

static void add_boxes(const struct generic_box *box, const struct interner *forms,
                      struct buffer *content, struct grf *out)
{
    uint32_t number = (uint32_t)out->boxes.count;
    buffer_format(content, "<%.*s>", SPAN_ARGUMENTS(box->code));
    if (box->inner.size > 0) {
        buffer_format(content, "+<%.*s>+<%.*s>", SPAN_ARGUMENTS(box->inner),
                      SPAN_ARGUMENTS(box->written));
    }
    add_box(out, content, number + 1);
    buffer_add_string(content, "$]");
    add_box(out, content, number + 2);
    for (uint32_t form = 0; form < interner_count(forms); form++) {
        buffer_add_string(content, form > 0 ? "+" : "");
        add_form(content, interner_text(forms, form));
    }
    bool empty = interner_count(forms) == 0;
    buffer_format(content, "%s/%s", empty ? "<E>" : "", box->inner.size > 0 ? "{{" : "{");
    add_box(out, content, empty ? NONE : box->following);
}

static void copy_box(const struct generic_graph *graph, uint32_t number, struct buffer *content,
                     struct grf *out)
{
    struct id_list links = grf_links(&graph->source, number);
    uint32_t added = NONE;
    buffer_add(content, graph->source.boxes.items[number].content);
    for (size_t i = 0; i < graph->boxes.count; i++) {
        const struct generic_box *box = &graph->boxes.items[i];
        if (number == box->box) {
            content->size = 0;
            buffer_add_string(content, "$![");
            added = (uint32_t)(graph->source.boxes.count + i * ADDED_BOXES);
        } else if (number == box->following) {
            content->size = 0;
            buffer_add_string(content, "<E>/");
            if (box->inner.size > 0) {
                buffer_format(content, ",.%.*s}", SPAN_ARGUMENTS(box->inner));
            }
            buffer_format(content, ",.%.*s", SPAN_ARGUMENTS(box->written));
        }
    }
    add_box(out, content, NONE);
    for (size_t i = 0; i < links.count; i++) {
        grf_add_link(out, added != NONE && i + 1 == links.count ? added : links.items[i]);
    }
}

bool generic_expand(const struct generic_graph *graph, const struct vocabulary *vocabulary,
                    const id_vector *tags, struct grf *out)
{
    struct buffer scratch = {0};
    for (uint32_t box = 0; box < graph->source.boxes.count; box++) {
        copy_box(graph, box, &scratch, out);
    }
    struct interner forms = {0};
    struct tag_walk walk = {.unprotect = true};
    bool any = false;
    for (size_t i = 0; i < graph->boxes.count; i++) {
        interner_clear(&forms);
        for (size_t tag = 0; tag < tags->count; tag++) {
            walk.rest = vocabulary_text(vocabulary, tags->items[tag]);
            walk.open.count = 0;
            collect_forms(&graph->boxes.items[i], &walk, &scratch, &forms);
        }
        add_boxes(&graph->boxes.items[i], &forms, &scratch, out);
        any = any || interner_count(&forms) > 0;
    }
    interner_free(&forms);
    tag_walk_free(&walk);
    buffer_free(&scratch);
    return any;
}

void generic_free(struct generic_graph *graph)
{
    grf_free(&graph->source);
    vector_free(&graph->boxes);
}
