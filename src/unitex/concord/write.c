/* The layouts of Concord's results. */
#include "unitex/concord/rows.h"

#include "lexicon/entry.h"

#include <ctype.h>
#include <inttypes.h>

/* A browser drops spaces at either end and folds runs of them, so those become no-break spaces. */
void concord_add_html(struct buffer *out, struct span text)
{
    for (size_t at = 0; at < text.size; at++) {
        char byte = text.data[at];
        if (byte == ' ' && (at == 0 || at + 1 == text.size || text.data[at - 1] == ' ' ||
                            text.data[at + 1] == ' ')) {
            buffer_add(out, SPAN("&nbsp;"));
        } else if (byte == '<' || byte == '>') {
            buffer_add(out, byte == '<' ? SPAN("&lt;") : SPAN("&gt;"));
        } else if (byte == '&') {
            buffer_add(out, SPAN("&amp;"));
        } else {
            buffer_add_byte(out, byte);
        }
    }
}

static void add_xml(struct buffer *out, struct span text)
{
    static const char *const entities[] = {"&apos;", "&quot;", "&amp;", "&lt;", "&gt;"};
    for (size_t at = 0; at < text.size; at++) {
        size_t rank = span_find_byte(SPAN("'\"&<>"), text.data[at]);
        buffer_add(out, rank < COUNT_OF(entities) ? span_of(entities[rank])
                                                  : span_slice(text, at, at + 1));
    }
}

static void add_url(struct buffer *out, struct span text)
{
    for (size_t at = 0; at < text.size; at++) {
        unsigned char byte = (unsigned char)text.data[at];
        buffer_format(out, byte < 0x80 && isalnum(byte) ? "%c" : "%%%02X", byte);
    }
}

static void add_reference(struct buffer *out, const struct concord_rows *rows,
                          const struct concord_row *row)
{
    if (rows->options->references) {
        struct span reference = places_reference(rows->places, row->first);
        buffer_format(out, "[%.*s%*s]  ", SPAN_ARGUMENTS(reference),
                      (int)(rows->places->reference_width - utf8_count_units(reference)), "");
    }
}

static void add_analyses(struct buffer *out, struct span analyses)
{
    size_t count = 1;
    for (size_t at = 0; at < analyses.size; at++) {
        count += analyses.data[at] == CONCORD_ANALYSIS_MARK;
    }
    buffer_format(out, "<!--%zu-->", count);
    for (; count > 0; count--) {
        size_t end = span_find_byte(analyses, CONCORD_ANALYSIS_MARK);
        buffer_add_string(out, "<!--");
        concord_add_html(out, span_slice(analyses, 0, end));
        buffer_add_string(out, "-->");
        analyses = span_from(analyses, MIN(end + 1, analyses.size));
    }
}

/* The size of the form in "form/analysis". The form may itself be "/". */
static size_t form_size(struct span centre)
{
    return centre.size > 0 ? 1 + span_find_byte(span_from(centre, 1), '/') : 0;
}

static void add_link(struct buffer *out, const struct concord_options *options,
                     const struct concord_row *row)
{
    struct span shown = row->centre;
    if (options->mode == CONCORD_GLOSSANET) {
        buffer_format(out, "<A HREF=\"%s?rec=", options->script);
        concord_add_html(out, row->centre);
        buffer_add_string(out, "&adr=");
        concord_add_html(out, row->address);
        buffer_add_string(out, "\" style=\"color: rgb(0,0,128)");
    } else if (options->mode == CONCORD_SCRIPT) {
        buffer_format(out, "<a href=\"%s", options->script);
        add_url(out, row->centre);
    } else {
        buffer_add_string(out, "<a href=\"");
        concord_row_add_numbers(out, row);
        shown.size = options->mode == CONCORD_LEMMATIZE ? form_size(shown) : shown.size;
    }
    buffer_add_string(out, "\">");
    concord_add_html(out, shown);
    buffer_add_string(out, options->mode == CONCORD_GLOSSANET ? "</A>" : "</a>");
    if (shown.size < row->centre.size) {
        add_analyses(out, span_from(row->centre, shown.size + 1));
    }
}

static void add_html_row(struct buffer *out, const struct concord_rows *rows,
                         const struct concord_row *row)
{
    enum concord_mode mode = rows->options->mode;
    buffer_add_string(out, "<tr><td nowrap>");
    add_reference(out, rows, row);
    concord_add_html(out, row->left);
    add_link(out, rows->options, row);
    concord_add_html(out, row->right);
    buffer_add_string(out, mode == CONCORD_HTML || mode == CONCORD_LEMMATIZE ? "&nbsp;" : "");
    buffer_add_string(out, "</td></tr>");
}

static void add_csv_row(struct buffer *out, const struct concord_rows *rows,
                        const struct concord_row *row)
{
    buffer_add_number(out, (uint64_t)(row - rows->rows.items) + 1);
    if (span_is(row->centre, " ")) {
        buffer_add_string(out, "\t\t\t \t\t");
        return;
    }
    buffer_format(out, "\t%u\t", row->sentence);
    struct span reference =
        rows->options->references ? places_reference(rows->places, row->first) : SPAN("");
    for (size_t at = 0; at < reference.size && !strchr(" ]", reference.data[at]); at++) {
        buffer_add(out,
                   reference.data[at] == '-' ? SPAN(" - ") : span_slice(reference, at, at + 1));
    }
    struct span form = span_slice(row->centre, 0, form_size(row->centre));
    struct span analysis = span_from(row->centre, MIN(form.size + 1, row->centre.size));
    struct arena arena = {0};
    struct entry entry;
    if (form.size < row->centre.size && entry_is_tag(form) &&
        entry_parse_tag(form, &arena, &entry) == NULL) {
        form = entry.form;
    }
    size_t dot = span_find_byte(analysis, '.');
    buffer_format(out, "\t%.*s\t%.*s\t%.*s", SPAN_ARGUMENTS(form),
                  SPAN_ARGUMENTS(span_slice(analysis, 0, dot)),
                  SPAN_ARGUMENTS(span_from(analysis, MIN(dot + 1, analysis.size))));
    arena_free(&arena);
}

static void add_text_row(struct buffer *out, const struct concord_options *options,
                         const struct concord_row *row)
{
    struct span tab =
        options->only_matches && options->mode == CONCORD_TEXT ? SPAN("") : SPAN("\t");
    const struct span fields[] = {row->left, tab, row->centre, tab, row->right};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        buffer_add(out, fields[i]);
    }
    if (options->mode == CONCORD_DIFF) {
        buffer_add(out, tab);
        concord_row_add_numbers(out, row);
    }
}

static void add_placed_row(struct buffer *out, const struct concord_options *options,
                           const struct concord_row *row)
{
    if (options->mode >= CONCORD_XML) {
        buffer_format(out, "<concordance start=\"%" PRIu64 "\" end=\"%" PRIu64 "\">", row->start,
                      row->end);
        (options->escape ? add_xml : buffer_add)(out, row->centre);
        buffer_add_string(out, "</concordance>");
        return;
    }
    if (options->mode == CONCORD_XALIGN) {
        buffer_format(out, "%u\t%" PRIu64 "\t%" PRIu64, row->sentence, row->start, row->end);
    } else if (options->mode == CONCORD_AXIS) {
        uint64_t twice = row->start + row->end + 2;
        buffer_format(out, "%" PRIu64 ".%c", twice / 2, twice % 2 != 0 ? '5' : '0');
    } else if (options->mode == CONCORD_UIMA) {
        buffer_format(out, "%" PRIu64 " %" PRIu64, row->start, row->end);
    } else {
        buffer_add_number(out, row->start);
    }
    buffer_add_byte(out, '\t');
    buffer_add(out, row->centre);
}

static void add_row(struct buffer *out, const struct concord_rows *rows,
                    const struct concord_row *row)
{
    const struct concord_options *options = rows->options;
    if (options->mode <= CONCORD_LEMMATIZE) {
        add_html_row(out, rows, row);
    } else if (options->mode == CONCORD_CSV) {
        add_csv_row(out, rows, row);
    } else {
        if (options->order == NULL && options->mode != CONCORD_XALIGN) {
            add_reference(out, rows, row); /* Unitex's sorted text has none */
        }
        (options->mode <= CONCORD_DIFF ? add_text_row : add_placed_row)(out, options, row);
    }
}

static void write_start(const struct concord_rows *rows, struct writer *out)
{
    const struct concord_options *options = rows->options;
    if (options->mode <= CONCORD_LEMMATIZE) {
        writer_add_line(out, SPAN("<html lang=en>"));
        writer_add_line(out, SPAN("<head>"));
        writer_add_line(
            out,
            SPAN("   <meta http-equiv=\"Content-Type\" content=\"text/html; charset=UTF-8\">"));
        writer_format_line(out, "   <title>%zu match%s</title>", rows->rows.count,
                           rows->rows.count > 1 ? "es" : "");
        writer_add_line(out, SPAN("</head>"));
        writer_add_line(out, SPAN("<body>"));
        writer_format_line(out,
                           "<table border=\"0\" cellpadding=\"0\" width=\"100%%\" "
                           "style=\"font-family: '%s'; font-size: %" PRIu64 "\">",
                           options->font, options->font_size);
    }
    if (options->mode == CONCORD_XML_WITH_HEADER) {
        writer_format_line(out, "<?xml version='1.0' encoding='UTF-%s'?>",
                           out->format.encoding == ENCODING_UTF8 ? "8" : "16");
    }
    if (options->mode >= CONCORD_XML) {
        writer_add_line(out, SPAN("<concord>"));
    }
}

/* GlossaNet shows a line once, however many articles have it. */
static bool is_repeat(const struct concord_rows *rows, const struct concord_row *row,
                      struct interner *seen)
{
    struct buffer line = {0};
    add_reference(&line, rows, row);
    add_text_row(&line, rows->options, row);
    uint32_t known = interner_count(seen);
    bool repeat = interner_add(seen, buffer_span(&line)) < known;
    buffer_free(&line);
    return repeat;
}

void concord_rows_write(const struct concord_rows *rows, struct writer *out)
{
    enum concord_mode mode = rows->options->mode;
    struct interner seen = {0};
    write_start(rows, out);
    for (size_t i = 0; i < rows->rows.count; i++) {
        if (mode != CONCORD_GLOSSANET || !is_repeat(rows, &rows->rows.items[i], &seen)) {
            add_row(&out->pending, rows, &rows->rows.items[i]);
            writer_end_line(out);
        }
    }
    interner_free(&seen);
    if (mode <= CONCORD_LEMMATIZE) {
        writer_add_line(out, SPAN("</table></body>"));
        writer_add_line(out, SPAN("</html>"));
    } else if (mode >= CONCORD_XML) {
        writer_add_line(out, SPAN("</concord>"));
    }
}
