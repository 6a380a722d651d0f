/* A forest is shown as a grammar: each node with its choices, each choice a row of nodes. A part
 * that offers no choice is replaced by what it holds. */
#include "parse/print/print.h"

struct listing {
    const struct forest *forest;
    id_vector shown;      /* nodes, in the order of their numbers */
    struct table numbers; /* by node */
    id_vector row, pending;
};

static struct listing listing_start(const struct forest *forest, uint32_t root)
{
    struct listing listing = {.forest = forest};
    vector_push(&listing.shown, root);
    table_put(&listing.numbers, root, 0);
    return listing;
}

static void listing_free(struct listing *listing)
{
    vector_free(&listing->shown);
    table_free(&listing->numbers);
    vector_free(&listing->row);
    vector_free(&listing->pending);
}

static const struct forest_node *shown_node(const struct listing *listing, size_t number)
{
    return &listing->forest->nodes.items[listing->shown.items[number]];
}

/* A node that holds nothing but one part takes over that part's choices. */
static uint32_t first_choice(const struct forest *forest, const struct forest_node *node)
{
    if (node->first_pack != NONE && node->first_pack == node->last_pack) {
        const uint32_t *children = forest->packs.items[node->first_pack].children;
        if (children[0] != NONE && children[1] == NONE &&
            forest->nodes.items[children[0]].kind == FOREST_PART) {
            return forest->nodes.items[children[0]].first_pack;
        }
    }
    return node->first_pack;
}

/* Sets `row` to the numbers of a choice's nodes, and returns the next choice. */
static uint32_t read_row(struct listing *listing, uint32_t pack)
{
    const struct pack *packs = listing->forest->packs.items;
    listing->row.count = 0;
    vector_push(&listing->pending, packs[pack].children[1]);
    vector_push(&listing->pending, packs[pack].children[0]);
    while (listing->pending.count > 0) {
        uint32_t child = vector_pop(&listing->pending);
        if (child == NONE) {
            continue;
        }
        const struct forest_node *node = &listing->forest->nodes.items[child];
        if (node->kind == FOREST_PART && node->first_pack == node->last_pack) {
            vector_push(&listing->pending, packs[node->first_pack].children[1]);
            vector_push(&listing->pending, packs[node->first_pack].children[0]);
            continue;
        }
        if (table_get(&listing->numbers, child) == NONE) {
            table_put(&listing->numbers, child, (uint32_t)listing->shown.count);
            vector_push(&listing->shown, child);
        }
        vector_push(&listing->row, table_get(&listing->numbers, child));
    }
    return packs[pack].next;
}

static const char *const kind_names[] = {
    [FOREST_WORD] = "word", [FOREST_OUTPUT] = "word", [FOREST_PHRASE] = "phrase",
    [FOREST_PART] = "part", [FOREST_SITE] = "site",   [FOREST_FOOT] = "foot"};

static void print_name(struct printer *printer, const struct forest_node *node,
                       enum caption_style style)
{
    if (node->kind <= FOREST_PHRASE) {
        print_caption(printer, node, style);
    } else {
        buffer_format(printer->out, "(%s)", kind_names[node->kind]);
    }
}

void print_forest_rules(struct printer *printer, uint32_t root)
{
    struct listing listing = listing_start(printer->forest, root);
    for (size_t number = 0; number < listing.shown.count; number++) {
        const struct forest_node *node = shown_node(&listing, number);
        buffer_format(printer->out, "#%zu [%u,%u] ", number, node->start, node->end);
        print_name(printer, node, CAPTION_RULE);
        const char *sign = " ->";
        for (uint32_t pack = first_choice(printer->forest, node); pack != NONE; sign = " |") {
            pack = read_row(&listing, pack);
            buffer_add_string(printer->out, sign);
            for (size_t i = 0; i < listing.row.count; i++) {
                buffer_format(printer->out, " #%u", listing.row.items[i]);
            }
        }
        buffer_add_byte(printer->out, '\n');
    }
    listing_free(&listing);
}

void print_forest_xml(struct printer *printer, uint32_t root)
{
    struct listing listing = listing_start(printer->forest, root);
    buffer_add_string(printer->out, "<forest>\n");
    for (size_t number = 0; number < listing.shown.count; number++) {
        const struct forest_node *node = shown_node(&listing, number);
        buffer_format(printer->out, "<%s n=\"%zu\"", kind_names[node->kind], number);
        print_xml_node(printer, node);
        for (uint32_t pack = first_choice(printer->forest, node); pack != NONE;) {
            pack = read_row(&listing, pack);
            buffer_add_string(printer->out, "<choice of=\"");
            for (size_t i = 0; i < listing.row.count; i++) {
                buffer_format(printer->out, "%s%u", i > 0 ? " " : "", listing.row.items[i]);
            }
            buffer_add_string(printer->out, "\"/>");
        }
        if (node->first_pack != NONE) {
            buffer_format(printer->out, "</%s>", kind_names[node->kind]);
        }
        buffer_add_byte(printer->out, '\n');
    }
    buffer_add_string(printer->out, "</forest>\n");
    listing_free(&listing);
}

/* Where there are several choices, each hangs from a point of its own. */
static void print_choices(struct printer *printer, struct listing *listing, size_t number)
{
    unsigned long long base = printer->vertices;
    uint32_t pack = first_choice(printer->forest, shown_node(listing, number));
    bool several = pack != NONE && printer->forest->packs.items[pack].next != NONE;
    while (pack != NONE) {
        char *vertex = memory_format(several ? "n%llu_%u" : "n%llu", base + number, pack);
        if (several) {
            buffer_format(printer->out, "  %s [shape=point];\n  n%llu -> %s [style=dashed];\n",
                          vertex, base + number, vertex);
        }
        pack = read_row(listing, pack);
        for (size_t i = 0; i < listing->row.count; i++) {
            buffer_format(printer->out, "  %s -> n%llu;\n", vertex, base + listing->row.items[i]);
        }
        free(vertex);
    }
}

void print_forest_dot(struct printer *printer, uint32_t root)
{
    struct listing listing = listing_start(printer->forest, root);
    for (size_t number = 0; number < listing.shown.count; number++) {
        const struct forest_node *node = shown_node(&listing, number);
        if (node->first_pack == NONE) {
            print_dot_vertex(printer, printer->vertices + number, node);
            continue;
        }
        buffer_format(printer->out, "  n%llu [label=\"",
                      (unsigned long long)printer->vertices + number);
        print_name(printer, node, CAPTION_DOT);
        buffer_format(printer->out, " [%u,%u]\"];\n", node->start, node->end);
        print_choices(printer, &listing, number);
    }
    printer->vertices += listing.shown.count;
    listing_free(&listing);
}
