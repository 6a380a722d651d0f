#include "compile/table/pattern.h"

#include "compile/table/reference.h"
#include "compile/table/zone.h"

enum piece_kind { PIECE_TEXT, PIECE_ROW_NUMBER, PIECE_CELL, PIECE_NEGATED_CELL };

struct box_piece {
    enum piece_kind kind;
    enum box_zone zone;
    char quote;
    uint32_t column;
    struct span text; /* of a cell, that of the row last read */
};

struct pattern {
    const struct grf *grf;
    const struct sheet *sheet;
    struct pattern_options options;
    VECTOR(struct box_piece) pieces;
    id_vector first_pieces;  /* of each box, and then the number of pieces */
    VECTOR(bool) reads_cell; /* for each box: its input names a column */
    /* For the row at hand. */
    struct grf result;
    struct buffer content;
    id_vector numbers; /* each box's in the result, or NONE */
    id_vector order;
};

static bool find_column(struct pattern *pattern, const struct column_reference *reference,
                        uint32_t *column, struct error *error)
{
    if (reference->kind == REFERENCE_LETTERS) {
        return reference_find_letters(pattern->sheet, reference->name, column, error);
    }
    if (!reference->closed) {
        return error_input(error, "no '}' closes the heading in @{%.*s",
                           SPAN_ARGUMENTS(reference->name));
    }
    pattern->content.size = 0;
    buffer_add_unescaped(&pattern->content, reference->name);
    struct span heading = span_trim(buffer_span(&pattern->content));
    struct columns *columns = pattern->options.columns;
    if (!pattern->options.in_recipe &&
        (columns == NULL || !columns_is_of_class(columns, heading))) {
        return reference_find_heading(pattern->sheet, heading, column, error);
    }
    *column = columns_find(columns, heading, error);
    return *column != NONE;
}

static void add_text(struct pattern *pattern, struct span text)
{
    if (text.size > 0) {
        vector_push(&pattern->pieces, (struct box_piece){.kind = PIECE_TEXT, .text = text});
    }
}

static bool add_pieces(struct pattern *pattern, struct span rest, struct error *error)
{
    struct zone_tracker tracker = {0};
    struct span before;
    for (struct column_reference reference; reference_next(&rest, &before, &reference);) {
        add_text(pattern, before);
        zone_advance(&tracker, before);
        struct box_piece piece = {.kind = reference.negated ? PIECE_NEGATED_CELL : PIECE_CELL,
                                  .zone = tracker.zone,
                                  .quote = tracker.quote};
        if (reference.kind == REFERENCE_ROW_NUMBER) {
            piece.kind = PIECE_ROW_NUMBER;
        } else if (!find_column(pattern, &reference, &piece.column, error)) {
            return false;
        }
        vector_push(&pattern->pieces, piece);
    }
    add_text(pattern, before);
    return true;
}

struct pattern *pattern_new(const struct grf *grf, const char *path, const struct sheet *sheet,
                            struct pattern_options options, struct error *error)
{
    struct pattern *pattern = memory_zeroed(1, sizeof *pattern);
    *pattern = (struct pattern){.grf = grf, .sheet = sheet, .options = options};
    vector_reserve(&pattern->pieces, 1);
    vector_lengthen(&pattern->reads_cell, grf->boxes.count, 0);
    for (size_t i = 0; i < grf->boxes.count; i++) {
        const struct grf_box *box = &grf->boxes.items[i];
        vector_push(&pattern->first_pieces, (uint32_t)pattern->pieces.count);
        if (box->link_count == 0) {
            add_text(pattern, box->content); /* a comment */
        } else if (!add_pieces(pattern, box->content, error)) {
            error_place(error, "%s: box %zu", path, i);
            pattern_free(pattern);
            return NULL;
        }
        for (size_t at = vector_last(&pattern->first_pieces); at < pattern->pieces.count; at++) {
            const struct box_piece *piece = &pattern->pieces.items[at];
            pattern->reads_cell.items[i] |= piece->kind >= PIECE_CELL && piece->zone == ZONE_INPUT;
        }
    }
    vector_push(&pattern->first_pieces, (uint32_t)pattern->pieces.count);
    return pattern;
}

void pattern_free(struct pattern *pattern)
{
    if (pattern != NULL) {
        vector_free(&pattern->pieces);
        vector_free(&pattern->first_pieces);
        vector_free(&pattern->reads_cell);
        grf_free(&pattern->result);
        buffer_free(&pattern->content);
        vector_free(&pattern->numbers);
        vector_free(&pattern->order);
        free(pattern);
    }
}

bool pattern_read_row(struct pattern *pattern, size_t row, struct error *error)
{
    for (size_t i = 0; i < pattern->pieces.count; i++) {
        struct box_piece *piece = &pattern->pieces.items[i];
        if (piece->kind < PIECE_CELL) {
            continue;
        }
        if (!columns_cell(pattern->options.columns, row, piece->column, &piece->text, error)) {
            return false;
        }
        if (pattern->options.in_recipe && piece->zone == ZONE_INPUT &&
            (piece->text.size == 0 || sheet_is_uncoded(piece->text))) {
            piece->text = SPAN("-");
        }
        if (pattern->options.in_recipe && piece->kind == PIECE_NEGATED_CELL &&
            !span_is(piece->text, "-")) {
            piece->text = SPAN("+");
        }
    }
    return true;
}

static struct span cell_of(const struct pattern *pattern, const struct box_piece *piece, size_t row)
{
    return pattern->options.columns != NULL
               ? piece->text
               : sheet_cell(pattern->sheet, pattern->sheet->rows.items[row], piece->column);
}

static bool is_denied(const struct pattern *pattern, const struct box_piece *piece, size_t row)
{
    return piece->kind >= PIECE_CELL &&
           span_is(cell_of(pattern, piece, row), piece->kind == PIECE_CELL ? "-" : "+");
}

/* A cell is typed as a box is, so its bare quotation marks get the file's backslash. */
static void add_cell(struct buffer *out, struct span cell)
{
    while (cell.size > 0) {
        size_t size = span_find_unescaped(cell, "\"");
        buffer_add(out, span_slice(cell, 0, size));
        if (size < cell.size) {
            buffer_add_string(out, "\\\"");
        }
        cell = span_from(cell, MIN(size + 1, cell.size));
    }
}

static void fill(const struct pattern *pattern, size_t first, size_t end, size_t row,
                 struct buffer *out)
{
    for (size_t i = first; i < end; i++) {
        const struct box_piece *piece = &pattern->pieces.items[i];
        if (piece->kind == PIECE_TEXT) {
            buffer_add(out, piece->text);
        } else if (piece->kind == PIECE_ROW_NUMBER) {
            buffer_format(out, "%04zu", row + 1);
        } else if (pattern->options.columns != NULL && piece->kind == PIECE_CELL &&
                   zone_takes_text(piece->zone, piece->text)) {
            zone_add_text(out, piece->text, piece->quote);
        } else if (!is_denied(pattern, piece, row)) {
            struct span cell = cell_of(pattern, piece, row);
            bool sign = sheet_is_sign(cell);
            if (!sign && piece->kind == PIECE_NEGATED_CELL) {
                buffer_add_byte(out, '!');
            }
            add_cell(out, sign ? SPAN("<E>") : cell);
        }
    }
}

bool pattern_fill_text(struct pattern *pattern, struct span text, size_t row, struct buffer *out,
                       struct error *error)
{
    size_t first = pattern->pieces.count;
    bool read = add_pieces(pattern, text, error);
    if (read) {
        fill(pattern, first, pattern->pieces.count, row, out);
    }
    pattern->pieces.count = first;
    return read;
}

/* A box stays unless its input is one denied column, or nothing is left of it. */
static bool box_stays(const struct pattern *pattern, uint32_t box, size_t row)
{
    const struct box_piece *first = pattern->pieces.items + pattern->first_pieces.items[box];
    const struct box_piece *end = pattern->pieces.items + pattern->first_pieces.items[box + 1];
    if (end - first > 1 && is_denied(pattern, first, row) && span_starts_with(first[1].text, "/")) {
        return false;
    }
    for (const struct box_piece *piece = first; piece < end; piece++) {
        if (!is_denied(pattern, piece, row) &&
            (piece->kind != PIECE_CELL || cell_of(pattern, piece, row).size > 0)) {
            return true;
        }
    }
    return box == GRF_FINAL;
}

bool pattern_starts(struct pattern *pattern, size_t row)
{
    struct id_list links = grf_links(pattern->grf, GRF_INITIAL);
    for (size_t i = 0; i < links.count; i++) {
        if (box_stays(pattern, links.items[i], row)) {
            return box_stays(pattern, GRF_INITIAL, row);
        }
    }
    return false;
}

/* Tells whether the final box can be reached. */
static bool mark_boxes(struct pattern *pattern, size_t row)
{
    bool ends = false;
    pattern->numbers.count = 0;
    vector_lengthen(&pattern->numbers, pattern->grf->boxes.count, UINT8_MAX);
    uint32_t *numbers = pattern->numbers.items;
    numbers[GRF_INITIAL] = GRF_INITIAL;
    numbers[GRF_FINAL] = GRF_FINAL;
    pattern->order.count = 0;
    vector_push(&pattern->order, GRF_INITIAL);
    while (pattern->order.count > 0) {
        struct id_list links = grf_links(pattern->grf, vector_pop(&pattern->order));
        for (size_t i = 0; i < links.count; i++) {
            uint32_t box = links.items[i];
            ends |= box == GRF_FINAL;
            if (numbers[box] == NONE && box_stays(pattern, box, row)) {
                numbers[box] = box;
                vector_push(&pattern->order, box);
            }
        }
    }
    return ends;
}

bool pattern_has_path(struct pattern *pattern, size_t row)
{
    return pattern_starts(pattern, row) && mark_boxes(pattern, row);
}

/* The last boxes fill the gaps, as in Unitex: the order of boxes decides that of transitions. */
static void number_boxes(struct pattern *pattern)
{
    uint32_t *numbers = pattern->numbers.items;
    uint32_t end = (uint32_t)pattern->numbers.count;
    for (uint32_t place = 0; place < end; place++) {
        uint32_t box = place;
        while (numbers[box] == NONE && end > place + 1) {
            box = --end;
        }
        if (numbers[box] != NONE) {
            numbers[box] = place;
            vector_push(&pattern->order, box);
        }
    }
}

static void add_links(struct pattern *pattern, struct id_list links)
{
    const uint32_t *numbers = pattern->numbers.items;
    for (size_t i = 0, end = links.count; i < end; i++) {
        uint32_t target = numbers[links.items[i]];
        while (target == NONE && end > i + 1) {
            target = numbers[links.items[--end]];
        }
        if (target != NONE) {
            grf_add_link(&pattern->result, target);
        }
    }
}

const struct grf *pattern_apply(struct pattern *pattern, size_t row)
{
    mark_boxes(pattern, row);
    number_boxes(pattern);
    grf_clear(&pattern->result);
    pattern->result.header = pattern->grf->header;
    for (size_t i = 0; i < pattern->order.count; i++) {
        uint32_t box = pattern->order.items[i];
        const struct grf_box *source = &pattern->grf->boxes.items[box];
        pattern->content.size = 0;
        fill(pattern, pattern->first_pieces.items[box], pattern->first_pieces.items[box + 1], row,
             &pattern->content);
        grf_add_box(&pattern->result, buffer_span(&pattern->content), source->x, source->y);
        vector_last(&pattern->result.boxes).number = box;
        add_links(pattern, grf_links(pattern->grf, box));
    }
    return &pattern->result;
}

uint32_t pattern_find_lost_lemma(const struct pattern *pattern, size_t row)
{
    for (size_t i = 0; i < pattern->order.count; i++) {
        const uint32_t *bounds = &pattern->first_pieces.items[pattern->order.items[i]];
        for (uint32_t at = bounds[0] + 1; at + 1 < bounds[1]; at++) {
            const struct box_piece *piece = &pattern->pieces.items[at];
            if (piece->kind == PIECE_CELL && span_ends_with(piece[-1].text, "<") &&
                span_starts_with(piece[1].text, ".") &&
                (is_denied(pattern, piece, row) || cell_of(pattern, piece, row).size == 0)) {
                return pattern->order.items[i];
            }
        }
    }
    return NONE;
}

struct span pattern_find_uncoded(const struct pattern *pattern, size_t row)
{
    for (size_t i = 0; i < pattern->order.count; i++) {
        const uint32_t *bounds = &pattern->first_pieces.items[pattern->order.items[i]];
        for (uint32_t at = bounds[0]; at < bounds[1]; at++) {
            const struct box_piece *piece = &pattern->pieces.items[at];
            if (piece->kind >= PIECE_CELL && piece->zone == ZONE_INPUT &&
                span_is(cell_of(pattern, piece, row), "~")) {
                return sheet_cell(pattern->sheet, pattern->sheet->header, piece->column);
            }
        }
    }
    return (struct span){0};
}

const bool *pattern_boxes_with_cells(const struct pattern *pattern)
{
    return pattern->reads_cell.items;
}

void pattern_draw_main(struct grf *grf, struct span calls)
{
    enum { LEFT = 68, MIDDLE = 216, RIGHT = 456, HEIGHT = 368 };
    *grf = (struct grf){0};
    grf_add_box(grf, SPAN("<E>"), LEFT, HEIGHT);
    grf_add_link(grf, GRF_FINAL + 1);
    grf_add_box(grf, SPAN(""), RIGHT, HEIGHT);
    grf_add_box(grf, calls, MIDDLE, HEIGHT);
    grf_add_link(grf, GRF_FINAL);
}
