#include "emit/tagged/nesting.h"

void nesting_clear(struct nesting *nesting)
{
    nesting->levels.count = nesting->names.size = 0;
    nesting->foreign_root = false;
    interner_clear(&nesting->tei_prefixes);
}

static struct nesting_level innermost(const struct nesting *nesting)
{
    return nesting->levels.count > 0 ? vector_last(&nesting->levels) : (struct nesting_level){0};
}

struct span nesting_innermost(const struct nesting *nesting)
{
    return span_from(buffer_span(&nesting->names), innermost(nesting).name);
}

/* Older TEI has no namespace, and is known by its root. */
static bool has_foreign_default(const struct nesting *nesting, const struct xml_tag *tag)
{
    struct span uri;
    if (xml_tag_attribute(tag, SPAN("xmlns"), &uri)) {
        return !span_is(uri, TEI_NAMESPACE);
    }
    return nesting->levels.count > 0
               ? innermost(nesting).foreign_default
               : !span_starts_with(tag->name, "TEI") && !span_starts_with(tag->name, "teiCorpus");
}

static bool is_tei(const struct nesting *nesting, const struct xml_tag *tag)
{
    struct span prefix = xml_prefix(tag->name);
    return prefix.size > 0 ? interner_find(&nesting->tei_prefixes, prefix) != NONE
                           : !has_foreign_default(nesting, tag);
}

static struct tei_element element_of(const struct nesting *nesting, const struct xml_tag *tag)
{
    return is_tei(nesting, tag) ? tei_schema_element(nesting->tei, xml_local_name(tag->name))
                                : (struct tei_element){0};
}

static void note_prefixes(struct nesting *nesting, const struct xml_tag *tag)
{
    struct xml_attribute attribute;
    for (struct span rest = tag->attributes; xml_attribute_next(&rest, &attribute);) {
        if (span_starts_with(attribute.name, "xmlns:") && span_is(attribute.value, TEI_NAMESPACE)) {
            interner_add(&nesting->tei_prefixes, xml_local_name(attribute.name));
        }
    }
}

void nesting_enter(struct nesting *nesting, const struct xml_tag *tag)
{
    struct nesting_level level = {.name = nesting->names.size,
                                  .prefix = nesting->names.size,
                                  .prefix_size = tag->name.size - xml_local_name(tag->name).size};
    if (nesting->tei != NULL) {
        note_prefixes(nesting, tag);
        nesting->foreign_root |= nesting->levels.count == 0 && !is_tei(nesting, tag);
        level.foreign_default = has_foreign_default(nesting, tag);
        level.holds = element_of(nesting, tag).holds;
    }
    buffer_add(&nesting->names, tag->name);
    vector_push(&nesting->levels, level);
}

bool nesting_add(struct nesting *nesting, struct span text, bool leaf, struct buffer *out)
{
    struct xml_tag tag = xml_tag_read(text);
    struct nesting_level level = innermost(nesting);
    struct span name = tag.name;
    struct span uri;
    if (nesting->tei != NULL) {
        name = tei_tag_name(nesting->tei, &tag, level.holds, leaf);
        if (name.size == 0) {
            return false;
        }
        level.holds = tei_schema_element(nesting->tei, name).holds;
    } else if (level.prefix_size > 0 && xml_tag_attribute(&tag, SPAN("xmlns"), &uri)) {
        level.prefix_size = 0;
    }
    level.added = true;
    level.name = nesting->names.size;
    if (level.prefix_size > 0 && xml_prefix(name).size == 0) {
        char *to = buffer_reserve(&nesting->names, level.prefix_size);
        memcpy(to, nesting->names.data + level.prefix, level.prefix_size);
        nesting->names.size += level.prefix_size;
    }
    buffer_add(&nesting->names, name);
    vector_push(&nesting->levels, level);

    buffer_add_byte(out, '<');
    buffer_add(out, nesting_innermost(nesting));
    if (nesting->tei != NULL) {
        tei_tag_add_attributes(nesting->tei, &tag, name, out);
        buffer_add_string(out, tag.kind == XML_TAG_EMPTY ? "/>" : ">");
    } else {
        buffer_add(out, span_from(text, 1 + tag.name.size));
    }
    if (tag.kind == XML_TAG_EMPTY) {
        nesting_leave(nesting, NULL);
    }
    return true;
}

void nesting_leave(struct nesting *nesting, struct buffer *out)
{
    if (nesting->levels.count == 0) {
        return;
    }
    if (out != NULL) {
        buffer_add(out, SPAN("</"));
        buffer_add(out, nesting_innermost(nesting));
        buffer_add_byte(out, '>');
    }
    nesting->names.size = vector_pop(&nesting->levels).name;
}

bool nesting_allows(const struct nesting *nesting, const struct xml_tag *tag)
{
    return nesting->tei == NULL ||
           (element_of(nesting, tag).belongs & innermost(nesting).holds) != 0;
}

void nesting_free(struct nesting *nesting)
{
    vector_free(&nesting->levels);
    buffer_free(&nesting->names);
    interner_free(&nesting->tei_prefixes);
}
