#include "emit/tagged/tei_tag.h"

#include "emit/tagged/xml_text.h"

/* In order of preference. A description, such as that of a figure, allows only the second. */
static const char *const stand_ins[] = {"seg", "rs"};

struct span tei_tag_name(const struct tei_schema *schema, const struct xml_tag *tag, unsigned holds,
                         bool leaf)
{
    struct tei_element own = tei_schema_element(schema, tag->name);
    bool fits = own.milestone ? tag->kind == XML_TAG_EMPTY
                              : own.has_text && (leaf || (own.holds & TEI_SEGMENT) != 0);
    if (fits && (own.belongs & holds) != 0) {
        return tag->name;
    }
    for (size_t i = 0; i < COUNT_OF(stand_ins); i++) {
        if ((tei_schema_element(schema, span_of(stand_ins[i])).belongs & holds) != 0) {
            return span_of(stand_ins[i]);
        }
    }
    return SPAN("");
}

/* Adds "name=value" to a list that semicolons part. */
static void carry(struct buffer *list, const struct xml_attribute *attribute)
{
    struct buffer value = {0};
    xml_value_add(&value, attribute->value);
    buffer_format(list, "%s%.*s=", list->size > 0 ? "; " : "", SPAN_ARGUMENTS(attribute->name));
    buffer_add_escaped(list, buffer_span(&value), ";\\");
    buffer_free(&value);
}

/* The name under which the element keeps an attribute, or an empty one. A stand-in has the
 * grammar's name as its type, so the grammar's type moves down to the subtype. */
static struct span kept_name(struct tei_schema *schema, struct tei_element element, bool stand_in,
                             const struct xml_attribute *attribute)
{
    struct span name = attribute->name;
    if (span_is(name, "part") || (stand_in && span_is(name, "subtype"))) {
        return SPAN("");
    }
    name = stand_in && span_is(name, "type") ? SPAN("subtype") : name;
    return tei_schema_allows(schema, element, name, attribute->value) ? name : SPAN("");
}

static bool declares_namespace(struct span name)
{
    return span_is(name, "xmlns") || span_starts_with(name, "xmlns:");
}

void tei_tag_add_attributes(struct tei_schema *schema, const struct xml_tag *tag, struct span name,
                            struct buffer *out)
{
    struct tei_element element = tei_schema_element(schema, name);
    bool stand_in = !span_equals(name, tag->name);
    if (stand_in) {
        buffer_format(out, " type=\"%.*s\"", SPAN_ARGUMENTS(tag->name));
    }
    struct buffer carried = {0};
    struct xml_attribute attribute;
    struct xml_attribute own_n = {0};
    for (struct span rest = tag->attributes; xml_attribute_next(&rest, &attribute);) {
        struct span kept = kept_name(schema, element, stand_in, &attribute);
        if (span_is(kept, "n")) {
            own_n = attribute;
        } else if (kept.size > 0) {
            buffer_format(out, " %.*s", SPAN_ARGUMENTS(kept));
            buffer_add(out, span_from(attribute.text, attribute.name.size));
        } else if (!declares_namespace(attribute.name)) {
            carry(&carried, &attribute);
        }
    }
    if (carried.size > 0) {
        if (own_n.name.size > 0) {
            carry(&carried, &own_n);
        }
        buffer_add(out, SPAN(" n=\""));
        xml_add_value(out, buffer_span(&carried));
        buffer_add_byte(out, '"');
    } else if (own_n.name.size > 0) {
        buffer_format(out, " %.*s", SPAN_ARGUMENTS(own_n.text));
    }
    buffer_free(&carried);
}
