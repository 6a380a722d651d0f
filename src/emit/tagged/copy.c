#include "emit/tagged/copy.h"

#include "emit/tagged/xml_text.h"

/* The output is UTF-8, whatever the document was. */
static void copy_prolog(struct splicer *splicer, struct span text)
{
    struct span encoding = xml_declared_encoding(text);
    if (splicer->embedded) {
        return;
    }
    if (encoding.size == 0 || span_is_in_any_case(encoding, "UTF-8")) {
        buffer_add(splicer->out, text);
    } else {
        size_t from = (size_t)(encoding.data - text.data);
        buffer_add(splicer->out, span_slice(text, 0, from));
        buffer_add(splicer->out, SPAN("UTF-8"));
        buffer_add(splicer->out, span_from(text, from + encoding.size));
    }
}

static bool needs_prolog(struct span reference)
{
    return reference.data[1] != '#' &&
           !xml_is_predefined(span_slice(reference, 1, reference.size - 1));
}

/* An entity in an attribute is no longer declared, so its name is kept as text. */
static void copy_embedded_tag(struct splicer *splicer, struct span tag)
{
    for (size_t at; (at = span_find_byte(tag, '&')) < tag.size;) {
        buffer_add(splicer->out, span_slice(tag, 0, at));
        tag = span_from(tag, at);
        size_t end = span_find_byte(tag, ';');
        bool declared = end < tag.size && !needs_prolog(span_slice(tag, 0, end + 1));
        buffer_add_string(splicer->out, declared ? "&" : "&amp;");
        tag = span_from(tag, 1);
    }
    buffer_add(splicer->out, tag);
}

static void note_id(struct splicer *splicer, struct span text)
{
    struct xml_tag tag = xml_tag_read(text);
    struct span id;
    if (splicer->repeated_id.size == 0 && xml_tag_attribute(&tag, SPAN("xml:id"), &id)) {
        uint32_t known = interner_count(&splicer->ids);
        uint32_t rank = interner_add(&splicer->ids, id);
        splicer->repeated_id = rank < known ? interner_text(&splicer->ids, rank) : SPAN("");
    }
}

bool copy_starts_element(const struct splicer *splicer, const struct markup *markup,
                         struct span text)
{
    return markup->kind == MARKUP_START ||
           (markup->kind == MARKUP_OTHER && !splicer->in_cdata && span_starts_with(text, "<") &&
            xml_name_size(span_from(text, 1)) > 0);
}

void copy_markup(struct splicer *splicer, const struct passage *passage,
                 const struct markup *markup)
{
    struct span text = passage_slice(passage, markup->from, markup->to);
    splicer->written = markup->to;
    if (markup->kind == MARKUP_PROLOG) {
        copy_prolog(splicer, text);
        return;
    }
    if (splicer->embedded && markup->kind == MARKUP_REFERENCE && needs_prolog(text)) {
        xml_add_value(splicer->out, markup->reading);
        return;
    }
    if (splicer->embedded && copy_starts_element(splicer, markup, text)) {
        copy_embedded_tag(splicer, text);
        if (splicer->nesting.tei != NULL) {
            note_id(splicer, text);
        }
    } else {
        buffer_add(splicer->out, text);
    }
    if (markup->kind == MARKUP_CDATA || markup->kind == MARKUP_CDATA_END) {
        splicer->in_cdata = markup->kind == MARKUP_CDATA;
    } else if (markup->kind == MARKUP_START) {
        struct xml_tag tag = xml_tag_read(text);
        nesting_enter(&splicer->nesting, &tag);
    } else if (markup->kind == MARKUP_END) {
        nesting_leave(&splicer->nesting, NULL);
    }
}

void copy_text(struct splicer *splicer, const struct passage *passage, uint64_t to)
{
    if (to <= splicer->written) {
        return;
    }
    struct span text = passage_slice(passage, splicer->written, to);
    if (splicer->plain_text) {
        xml_add_content(splicer->out, text, splicer->nesting.tei != NULL);
    } else {
        buffer_add(splicer->out, text);
    }
    splicer->written = to;
}

void splicer_copy(struct splicer *splicer, const struct passage *passage, uint64_t to)
{
    for (size_t i = passage_markup_after(passage, splicer->written);
         i < passage->markup.count && passage->markup.items[i].from < to; i++) {
        if (passage->markup.items[i].kind != MARKUP_TEXT) {
            copy_text(splicer, passage, passage->markup.items[i].from);
            copy_markup(splicer, passage, &passage->markup.items[i]);
        }
    }
    copy_text(splicer, passage, to);
}
