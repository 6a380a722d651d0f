#include "emit/picture/graphviz.h"
#include "parse/print/print.h"
#include "text/escape.h"

static const struct forest_node *node_of(const struct printer *printer, uint32_t id)
{
    return &printer->forest->nodes.items[id];
}

static void add_text(struct buffer *out, struct span text, enum caption_style style)
{
    struct buffer shown = {0};
    escape_add(&shown, text, ESCAPE_SCREEN);
    if (style == CAPTION_DOT) {
        graphviz_add_escaped(out, buffer_span(&shown));
    } else {
        buffer_add_escaped(out, buffer_span(&shown), style == CAPTION_BRACKETS ? "()\\" : "");
    }
    buffer_free(&shown);
}

void print_caption(struct printer *printer, const struct forest_node *node,
                   enum caption_style style)
{
    if (node->kind == FOREST_PHRASE) {
        add_text(printer->out, printer->legend->names.items[node->label], style);
        return;
    }
    if (node->kind == FOREST_WORD) {
        if (printer->legend->discontinuous) {
            buffer_format(printer->out, "%u=", node->start);
        }
        add_text(printer->out, sentence_text(printer->sentence, node->start, node->end), style);
    }
    struct span output = legend_output(printer->legend, node);
    buffer_add_string(printer->out, output.size > 0 ? "/" : "");
    add_text(printer->out, output, style);
}

void print_brackets(struct printer *printer, const id_vector *tree)
{
    for (size_t i = 0; i < tree->count; i++) {
        if (tree->items[i] == TREE_CLOSE) {
            buffer_add_byte(printer->out, ')');
            continue;
        }
        const struct forest_node *node = node_of(printer, tree->items[i]);
        buffer_add_string(printer->out, i > 0 ? " " : "");
        buffer_add_string(printer->out, node->kind == FOREST_PHRASE ? "(" : "");
        print_caption(printer, node, CAPTION_BRACKETS);
    }
    buffer_add_byte(printer->out, '\n');
}

void print_translation(struct printer *printer, const id_vector *tree)
{
    for (size_t i = 0; i < tree->count; i++) {
        if (tree->items[i] != TREE_CLOSE &&
            node_of(printer, tree->items[i])->kind != FOREST_PHRASE) {
            buffer_add(printer->out,
                       legend_output(printer->legend, node_of(printer, tree->items[i])));
        }
    }
    buffer_add_byte(printer->out, '\n');
}

static void add_attribute(struct buffer *out, const char *name, struct span value)
{
    if (value.size > 0) {
        buffer_format(out, " %s=\"", name);
        escape_add(out, value, ESCAPE_XML);
        buffer_add_byte(out, '"');
    }
}

void print_xml_node(struct printer *printer, const struct forest_node *node)
{
    struct buffer *out = printer->out;
    bool leaf = node->kind == FOREST_WORD || node->kind == FOREST_OUTPUT;
    if (node->kind == FOREST_PHRASE) {
        add_attribute(out, "name", printer->legend->names.items[node->label]);
    }
    buffer_format(out, " from=\"%u\" to=\"%u\"", node->start, node->end);
    if (leaf) {
        add_attribute(out, "output", legend_output(printer->legend, node));
    }
    buffer_add_byte(out, '>');
    if (node->kind == FOREST_WORD) {
        escape_add(out, sentence_text(printer->sentence, node->start, node->end), ESCAPE_XML);
    }
    buffer_add_string(out, leaf ? "</word>" : "");
}

void print_xml(struct printer *printer, const id_vector *tree)
{
    for (size_t i = 0; i < tree->count; i++) {
        if (tree->items[i] == TREE_CLOSE) {
            buffer_add_string(printer->out, "</phrase>");
            continue;
        }
        const struct forest_node *node = node_of(printer, tree->items[i]);
        buffer_add_string(printer->out, node->kind == FOREST_PHRASE ? "<phrase" : "<word");
        print_xml_node(printer, node);
    }
    buffer_add_byte(printer->out, '\n');
}

void print_dot_vertex(struct printer *printer, uint64_t vertex, const struct forest_node *node)
{
    buffer_format(printer->out, "  n%llu [%slabel=\"", (unsigned long long)vertex,
                  node->kind == FOREST_PHRASE ? "" : "fontcolor=blue4, ");
    print_caption(printer, node, CAPTION_DOT);
    buffer_add_string(printer->out, "\"];\n");
}

void print_dot(struct printer *printer, const id_vector *tree)
{
    VECTOR(unsigned long long) parents = {0};
    vector_reserve(&parents, tree->count);
    for (size_t i = 0; i < tree->count; i++) {
        if (tree->items[i] == TREE_CLOSE) {
            parents.count--;
            continue;
        }
        const struct forest_node *node = node_of(printer, tree->items[i]);
        unsigned long long vertex = printer->vertices++;
        print_dot_vertex(printer, vertex, node);
        if (parents.count > 0) {
            buffer_format(printer->out, "  n%llu -> n%llu;\n", vector_last(&parents), vertex);
        }
        if (node->kind == FOREST_PHRASE) {
            vector_push(&parents, vertex);
        }
    }
    vector_free(&parents);
}
