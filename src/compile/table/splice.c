#include "compile/table/splice.h"

#include "compile/box.h"
#include "compile/expression.h"

/* The box keeps its place and its output, reads nothing, and leads to the expression's boxes, which
 * come after all the others. Their final box takes over its links. */
struct splice {
    uint32_t box, first;
    struct grf expression;
};

static bool parse_input(struct grf *expression, struct span input, struct error *error)
{
    struct buffer text = {0};
    for (size_t at = 0; at < input.size; at++) {
        bool escapes = input.data[at] == '\\' && at + 1 < input.size;
        if (escapes && input.data[++at] != '"') {
            buffer_add_byte(&text, '\\');
        }
        buffer_add_byte(&text, input.data[at]);
    }
    bool parsed = expression_parse(expression, buffer_span(&text), error) ||
                  error_within(error, "%s", buffer_string(&text));
    buffer_free(&text);
    return parsed;
}

static void add_box(struct grf *result, const struct grf_box *model, struct span content,
                    struct id_list links, uint32_t shift)
{
    grf_add_box(result, content, model->x, model->y);
    vector_last(&result->boxes).number = model->number;
    for (size_t i = 0; i < links.count; i++) {
        grf_add_link(result, links.items[i] + shift);
    }
}

static void add_expression(struct grf *result, const struct grf *grf, const struct splice *splice)
{
    const struct grf_box *model = &grf->boxes.items[splice->box];
    const struct grf *expression = &splice->expression;
    for (uint32_t box = 0; box < expression->boxes.count; box++) {
        if (box == GRF_FINAL) {
            add_box(result, model, SPAN("<E>"), grf_links(grf, splice->box), 0);
        } else {
            add_box(result, model, expression->boxes.items[box].content, grf_links(expression, box),
                    splice->first);
        }
    }
}

bool splice_expressions(struct grf *result, const struct grf *grf, const bool *chosen,
                        struct error *error)
{
    grf_clear(result);
    VECTOR(struct splice) splices = {0};
    struct buffer content = {0};
    uint32_t next = (uint32_t)grf->boxes.count;
    bool parsed = true;
    for (uint32_t i = 0; parsed && i < grf->boxes.count; i++) {
        const struct grf_box *box = &grf->boxes.items[i];
        struct span input = span_slice(box->content, 0, box_input_size(box->content));
        if (!chosen[box->number] || span_is(input, "<E>")) {
            add_box(result, box, box->content, grf_links(grf, i), 0);
            continue;
        }
        struct splice splice = {.box = i, .first = next};
        parsed = parse_input(&splice.expression, input, error) ||
                 error_within(error, "box %u", box->number);
        vector_push(&splices, splice);
        content.size = 0;
        buffer_format(&content, "<E>%.*s", SPAN_ARGUMENTS(span_from(box->content, input.size)));
        add_box(result, box, buffer_span(&content), (struct id_list){&splice.first, 1}, 0);
        next += (uint32_t)splice.expression.boxes.count;
    }
    for (size_t i = 0; i < splices.count; i++) {
        add_expression(result, grf, &splices.items[i]);
        grf_free(&splices.items[i].expression);
    }
    vector_free(&splices);
    buffer_free(&content);
    return parsed;
}
