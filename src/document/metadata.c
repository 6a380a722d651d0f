#include "document/metadata.h"

#include "document/json.h"

bool metadata_is_standard(struct span name)
{
    return outline_knows(name);
}

size_t metadata_add_field(struct metadata *metadata, struct span name)
{
    vector_push(&metadata->fields, (struct metadata_field){.name = name});
    return metadata->fields.count - 1;
}

void metadata_begin(struct metadata *metadata, enum source_format format)
{
    metadata->format = format;
    metadata->at = 0;
    metadata->in_record = false;
    outline_free(&metadata->outline);
    for (size_t i = 0; i < metadata->fields.count; i++) {
        metadata->fields.items[i].value.size = 0;
    }
}

static bool has_records(const struct metadata *metadata)
{
    return metadata->format == SOURCE_JSONL || metadata->format == SOURCE_CONLLU;
}

static bool has_tags(const struct metadata *metadata)
{
    return metadata->format == SOURCE_XML || metadata->format == SOURCE_HTML;
}

/* The markup that the next step reads, if it starts before `to`. */
static const struct markup *next_markup(const struct metadata *metadata,
                                        const struct passage *passage, uint64_t to)
{
    for (size_t i = passage_markup_after(passage, metadata->at);
         i < passage->markup.count && passage->markup.items[i].from < to; i++) {
        if (has_tags(metadata) || passage->markup.items[i].kind == MARKUP_RECORD_END) {
            return &passage->markup.items[i];
        }
    }
    return NULL;
}

uint64_t metadata_next_change(const struct metadata *metadata, const struct passage *passage,
                              uint64_t to)
{
    if (has_records(metadata) && !metadata->in_record) {
        return MIN(metadata->at, to);
    }
    const struct markup *markup =
        has_records(metadata) || has_tags(metadata) ? next_markup(metadata, passage, to) : NULL;
    return markup != NULL ? markup->from : to;
}

static void read_json_field(struct metadata_field *field, struct span record)
{
    struct span value;
    field->value.size = 0;
    if (json_field(record, field->name, &value) && !span_is(value, "null")) {
        json_string_add(&field->value, value);
    }
}

/* "# NAME = VALUE". What is said of a new document or paragraph holds until it is said again. */
static void read_comment_field(struct metadata_field *field, struct span record)
{
    struct span name = span_is(field->name, "id") ? SPAN("sent_id") : field->name;
    if (!span_starts_with(name, "new") && !span_starts_with(name, "meta::")) {
        field->value.size = 0;
    }
    struct lines lines = {.rest = record};
    for (struct span line; lines_next(&lines, &line) && span_starts_with(line, "#");) {
        line = span_from(line, 1);
        if (span_equals(span_trim(span_take_field(&line, '=')), name)) {
            field->value.size = 0;
            buffer_add(&field->value, span_trim(line));
        }
    }
}

static void read_record(struct metadata *metadata, const struct passage *passage)
{
    const struct markup *end = next_markup(metadata, passage, UINT64_MAX);
    struct span record = span_trim(passage_slice(
        passage, metadata->at, end != NULL ? MAX(end->from, metadata->at) : passage_end(passage)));
    for (size_t i = 0; i < metadata->fields.count; i++) {
        struct metadata_field *field = &metadata->fields.items[i];
        (metadata->format == SOURCE_JSONL ? read_json_field : read_comment_field)(field, record);
    }
}

/* "pb@n" is the page of the last <pb/>. */
static void read_milestone(struct metadata *metadata, const struct xml_tag *tag)
{
    for (size_t i = 0; i < metadata->fields.count; i++) {
        struct metadata_field *field = &metadata->fields.items[i];
        struct span attribute = field->name;
        struct span value;
        if (span_equals(span_take_field(&attribute, '@'), xml_local_name(tag->name)) &&
            xml_tag_attribute(tag, attribute, &value)) {
            field->value.size = 0;
            xml_value_add(&field->value, value);
        }
    }
}

static void read_markup(struct metadata *metadata, const struct markup *markup, struct span bytes)
{
    struct outline *outline = &metadata->outline;
    if (markup->kind == MARKUP_REFERENCE) {
        outline_read_text(outline, markup->reading);
    } else if (markup->kind == MARKUP_TEXT ||
               (markup->kind == MARKUP_OTHER && !span_starts_with(bytes, "<"))) {
        outline_read_text(outline, bytes);
    } else if (markup->kind <= MARKUP_END || markup->kind == MARKUP_OTHER) {
        struct xml_tag tag = xml_tag_read(bytes);
        if (tag.kind == XML_TAG_START || tag.kind == XML_TAG_EMPTY) {
            outline_open(outline, &tag);
        }
        if (tag.kind != XML_TAG_OTHER && markup->kind != MARKUP_START) {
            outline_close(outline, tag.name);
            read_milestone(metadata, &tag);
        }
    }
}

bool metadata_step(struct metadata *metadata, const struct passage *passage, uint64_t to)
{
    if (metadata->at >= to) {
        return false;
    }
    if (has_records(metadata) && !metadata->in_record) {
        read_record(metadata, passage);
        metadata->in_record = true;
        return true;
    }
    const struct markup *markup =
        has_records(metadata) || has_tags(metadata) ? next_markup(metadata, passage, to) : NULL;
    uint64_t stop = markup != NULL ? MAX(markup->from, metadata->at) : to;
    if (has_tags(metadata)) {
        outline_read_text(&metadata->outline, passage_slice(passage, metadata->at, stop));
    }
    if (markup != NULL && has_tags(metadata)) {
        read_markup(metadata, markup, passage_slice(passage, markup->from, markup->to));
    }
    metadata->at = markup != NULL ? markup->to : to;
    metadata->in_record = metadata->in_record && markup == NULL;
    return markup != NULL;
}

void metadata_add_value(const struct metadata *metadata, size_t field, struct buffer *out)
{
    const struct metadata_field *wanted = &metadata->fields.items[field];
    if (!has_tags(metadata) || !outline_add_value(&metadata->outline, wanted->name, out)) {
        buffer_add(out, buffer_span(&wanted->value));
    }
}

void metadata_free(struct metadata *metadata)
{
    for (size_t i = 0; i < metadata->fields.count; i++) {
        buffer_free(&metadata->fields.items[i].value);
    }
    vector_free(&metadata->fields);
    outline_free(&metadata->outline);
}
