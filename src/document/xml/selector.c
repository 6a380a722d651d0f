#include "document/xml/selector.h"

static bool take_sign(struct span *rest, const char *sign)
{
    *rest = span_trim(*rest);
    bool found = span_starts_with(*rest, sign);
    *rest = span_trim(span_from(*rest, found ? strlen(sign) : 0));
    return found;
}

static bool take_name(struct span *rest, struct span *name)
{
    *name = span_slice(*rest, 0, xml_name_size(*rest));
    *rest = span_from(*rest, name->size);
    return name->size > 0;
}

/* A shell may have taken the quotes away. */
static struct span take_value(struct span *rest)
{
    if (span_starts_with(*rest, "'") || span_starts_with(*rest, "\"")) {
        char quote = rest->data[0];
        *rest = span_from(*rest, 1);
        return span_take_field(rest, quote);
    }
    struct span value = span_slice(*rest, 0, span_find_unescaped(*rest, "]'\"@"));
    *rest = span_from(*rest, value.size);
    return span_trim(value);
}

static bool take_selector(struct selectors *selectors, struct span *rest)
{
    struct selector_step step = {.kind = STEP_NAME};
    if (!take_sign(rest, "*") && !take_name(rest, &step.name)) {
        return false;
    }
    vector_push(&selectors->steps, step);
    while (take_sign(rest, "[")) {
        if (!take_sign(rest, "@") || !take_name(rest, &step.name)) {
            return false;
        }
        step.kind = take_sign(rest, "=")    ? STEP_EQUALS
                    : take_sign(rest, "!=") ? STEP_DIFFERS
                                            : STEP_HAS;
        step.value = step.kind != STEP_HAS ? take_value(rest) : SPAN("");
        vector_push(&selectors->steps, step);
        if (!take_sign(rest, "]")) {
            return false;
        }
    }
    return true;
}

bool selectors_parse(struct selectors *selectors, const char *list, struct error *error)
{
    if (list == NULL) {
        return true;
    }
    struct span rest = span_of(list);
    bool good = take_selector(selectors, &rest);
    while (good && take_sign(&rest, ",")) {
        good = take_selector(selectors, &rest);
    }
    return (good && rest.size == 0) ||
           error_input(error, "expected elements such as p,l or sp[@who='#oreste'], not '%s'",
                       list);
}

static bool has_value(struct span written, struct span wanted, struct buffer *storage)
{
    storage->size = 0;
    xml_value_add(storage, written);
    struct span rest = buffer_span(storage);
    bool found = span_equals(rest, wanted);
    while (!found && rest.size > 0 && wanted.size > 0) {
        found = span_equals(span_take_field(&rest, ' '), wanted);
    }
    return found;
}

static bool passes(struct selectors *selectors, const struct selector_step *step,
                   const struct xml_tag *tag)
{
    if (step->kind == STEP_NAME) {
        return step->name.size == 0 || span_equals(step->name, tag->name) ||
               span_equals(step->name, xml_local_name(tag->name));
    }
    struct span value;
    return xml_tag_attribute(tag, step->name, &value) &&
           (step->kind == STEP_HAS ||
            has_value(value, step->value, &selectors->value) == (step->kind == STEP_EQUALS));
}

bool selectors_match(struct selectors *selectors, const struct xml_tag *tag)
{
    bool holds = false;
    for (size_t i = 0; i < selectors->steps.count; i++) {
        const struct selector_step *step = &selectors->steps.items[i];
        if (step->kind == STEP_NAME && holds) {
            break;
        }
        holds = (holds || step->kind == STEP_NAME) && passes(selectors, step, tag);
    }
    return holds;
}

void selectors_free(struct selectors *selectors)
{
    vector_free(&selectors->steps);
    buffer_free(&selectors->value);
}
