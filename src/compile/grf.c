/* Reads and writes .grf files: a header that ends with "#", the number of boxes, then a line for
 * each box: its content in quotes, x, y, the number of its links, and their targets. */
#include "compile/grf.h"

#include "io/file.h"

uint32_t grf_add_box(struct grf *grf, struct span content, int32_t x, int32_t y)
{
    vector_push(&grf->boxes,
                (struct grf_box){arena_copy(&grf->strings, content), x, y,
                                 (uint32_t)grf->boxes.count, (uint32_t)grf->links.count, 0});
    return (uint32_t)(grf->boxes.count - 1);
}

void grf_add_link(struct grf *grf, uint32_t target)
{
    vector_push(&grf->links, target);
    vector_last(&grf->boxes).link_count++;
}

void grf_clear(struct grf *grf)
{
    grf->header = SPAN("");
    grf->boxes.count = 0;
    grf->links.count = 0;
    arena_reset(&grf->strings);
}

void grf_free(struct grf *grf)
{
    vector_free(&grf->boxes);
    vector_free(&grf->links);
    arena_free(&grf->strings);
}

static bool take_integer(struct span *rest, int32_t *integer)
{
    *rest = span_trim(*rest);
    size_t size = span_find_unescaped(*rest, " \t");
    bool negative = span_starts_with(*rest, "-");
    uint64_t value = 0;
    if (!span_to_number(span_slice(*rest, negative, size), &value) || value > INT32_MAX) {
        return false;
    }
    *integer = negative ? -(int32_t)value : (int32_t)value;
    *rest = span_from(*rest, size);
    return true;
}

static bool parse_box(struct grf *grf, struct span line, uint64_t box_count, struct error *error)
{
    /* The editor marks the boxes that were selected. */
    line = span_from(line, span_starts_with(line, "s"));
    if (!span_starts_with(line, "\"")) {
        return error_input(error, "expected a box's content, in quotes");
    }
    line = span_from(line, 1);
    size_t size = span_find_unescaped(line, "\"");
    if (size == line.size) {
        return error_input(error, "the content has no closing quote");
    }
    struct span rest = span_from(line, size + 1);
    int32_t x = 0;
    int32_t y = 0;
    int32_t count = 0;
    if (!take_integer(&rest, &x) || !take_integer(&rest, &y) || !take_integer(&rest, &count) ||
        count < 0) {
        return error_input(error, "expected x, y and the number of links after the content");
    }
    grf_add_box(grf, span_slice(line, 0, size), x, y);
    for (int32_t i = 0; i < count; i++) {
        int32_t target = 0;
        if (!take_integer(&rest, &target)) {
            return error_input(error, "expected %d links, but found %d", count, i);
        }
        if (target < 0 || (uint64_t)target >= box_count) {
            return error_input(error, "a link leads to box %d, which the graph does not have",
                               target);
        }
        grf_add_link(grf, (uint32_t)target);
    }
    return span_trim(rest).size == 0 ||
           error_input(error, "there are more links than the %d announced", count);
}

static bool next_filled_line(struct lines *lines, struct span *line)
{
    while (lines_next(lines, line)) {
        *line = span_trim(*line);
        if (line->size > 0) {
            return true;
        }
    }
    return false;
}

static bool parse_header(struct grf *grf, struct lines *lines, uint64_t *box_count,
                         struct error *error)
{
    const char *start = lines->rest.data;
    struct span line = {0};
    if (!next_filled_line(lines, &line) || !span_starts_with(line, "#")) {
        return error_input(error, "not a graph: expected #Unigraph");
    }
    do {
        if (!next_filled_line(lines, &line)) {
            return error_input(error, "the file is cut short: no '#' ends the header");
        }
    } while (!span_is(line, "#"));
    grf->header = arena_copy(&grf->strings, (struct span){start, (size_t)(line.data + 1 - start)});
    if (!next_filled_line(lines, &line) || !span_to_number(line, box_count)) {
        return error_input(error, "expected the number of boxes");
    }
    return *box_count >= 2 || error_input(error, "a graph needs an initial and a final box");
}

static bool parse_lines(struct grf *grf, struct lines *lines, struct error *error)
{
    uint64_t box_count = 0;
    if (!parse_header(grf, lines, &box_count, error)) {
        return false;
    }
    struct span line;
    for (size_t box = 0; box < box_count; box++) {
        if (!next_filled_line(lines, &line)) {
            return error_input(error, "the file is cut short: it has %zu of its %llu boxes", box,
                               (unsigned long long)box_count);
        }
        if (!parse_box(grf, line, box_count, error)) {
            return error_within(error, "box %zu", box);
        }
    }
    return true; /* no link can lead to a box past the count, so Unitex reads no further */
}

bool grf_parse(struct grf *grf, struct span text, const char *name, struct error *error)
{
    *grf = (struct grf){0};
    if (text.size >= INT32_MAX) {
        return error_set(error, ERROR_LIMIT, "%s: over 2 GiB", name);
    }
    struct lines lines = {.rest = text};
    if (!parse_lines(grf, &lines, error)) {
        grf_free(grf);
        return error_within(error, "%s:%zu", name, MAX(lines.number, 1));
    }
    return true;
}

bool grf_read(struct grf *grf, const char *path, const struct decoding *decoding,
              struct error *error)
{
    struct file file;
    bool read =
        file_read_text(&file, path, decoding, error) && grf_parse(grf, file.content, path, error);
    file_close(&file);
    return read;
}

bool grf_save(const struct grf *grf, const char *path, struct text_format format,
              struct error *error)
{
    struct writer writer;
    if (!writer_open(&writer, path, format, error)) {
        return false;
    }
    struct lines lines = {.rest = grf->header};
    for (struct span line; lines_next(&lines, &line);) {
        writer_add_line(&writer, line);
    }
    writer_format_line(&writer, "%zu", grf->boxes.count);
    for (uint32_t i = 0; i < grf->boxes.count; i++) {
        const struct grf_box *box = &grf->boxes.items[i];
        buffer_format(&writer.pending, "\"%.*s\" %d %d %u ", SPAN_ARGUMENTS(box->content), box->x,
                      box->y, box->link_count);
        struct id_list links = grf_links(grf, i);
        for (size_t link = 0; link < links.count; link++) {
            buffer_add_number(&writer.pending, links.items[link]);
            buffer_add_byte(&writer.pending, ' ');
        }
        writer_end_line(&writer);
    }
    return writer_commit(&writer, error);
}
