#include "document/xml/element_path.h"

static struct span take_until(struct span *text, const char *stops)
{
    size_t size = 0;
    while (size < text->size && strchr(stops, text->data[size]) == NULL) {
        size++;
    }
    struct span taken = span_slice(*text, 0, size);
    *text = span_from(*text, size);
    return taken;
}

static bool take_prefix(struct span *text, const char *prefix)
{
    bool found = span_starts_with(*text, prefix);
    *text = span_from(*text, found ? strlen(prefix) : 0);
    return found;
}

/* A value in either quotes, or else up to one of `stops`. */
static struct span take_value(struct span *text, const char *stops)
{
    const char *quote = span_starts_with(*text, "'") ? "'" : "\"";
    if (!take_prefix(text, quote)) {
        return take_until(text, stops);
    }
    struct span value = take_until(text, quote);
    take_prefix(text, quote);
    return value;
}

bool element_path_parse(struct element_path *path, struct span text, struct error *error)
{
    struct span rest = text;
    bool good = true;
    while (good && take_prefix(&rest, "/")) {
        struct element_step step = {.name = take_until(&rest, "/[")};
        if (take_prefix(&rest, "[@")) {
            step.attribute = take_until(&rest, "=]");
            good = take_prefix(&rest, "=");
            step.value = take_value(&rest, "]");
            good = good && step.attribute.size > 0 && take_prefix(&rest, "]");
        }
        vector_push(&path->steps, step);
    }
    return (good && rest.size == 0) ||
           error_input(error, "expected a path such as /a/b[@c='d'], not '%.*s'",
                       SPAN_ARGUMENTS(text));
}

void element_path_free(struct element_path *path)
{
    vector_free(&path->steps);
}

static bool follows(const struct element_step *step, const struct xml_tag *tag)
{
    struct span value = {0};
    return (step->name.size == 0 || span_equals(step->name, tag->name)) &&
           (step->attribute.size == 0 ||
            (xml_tag_attribute(tag, step->attribute, &value) && span_equals(value, step->value)));
}

void element_path_pass(struct element_path *path, const struct xml_tag *tag)
{
    if (tag->kind == XML_TAG_END) {
        path->depth -= path->depth > 0;
        path->matched = MIN(path->matched, path->depth);
    } else if (tag->kind == XML_TAG_START) {
        path->matched += path->matched == path->depth && path->depth < path->steps.count &&
                         follows(&path->steps.items[path->depth], tag);
        path->depth++;
    }
}
