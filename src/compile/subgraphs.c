#include "compile/subgraphs.h"

uint32_t subgraphs_add(struct subgraphs *subgraphs, struct span name, struct call_site caller)
{
    uint32_t graph = interner_add(&subgraphs->names, name);
    if (graph == subgraphs->callers.count) {
        vector_push(&subgraphs->callers, caller);
    }
    return graph;
}

/* Up to the last colon, and with it. */
static struct span folder_of(struct span name)
{
    while (name.size > 0 && name.data[name.size - 1] != ':') {
        name.size--;
    }
    return name;
}

/* Without "." and "folder:..". */
static struct span simplify(struct span name, struct buffer *out)
{
    out->size = 0;
    for (size_t depth = 0; name.size > 0;) {
        struct span step = span_slice(name, 0, MIN(span_find_byte(name, ':') + 1, name.size));
        name = span_from(name, step.size);
        bool climbs = span_is(step, "..:");
        if (climbs && depth > 0) {
            out->size = folder_of((struct span){out->data, out->size - 1}).size;
            depth--;
        } else if (!span_is(step, ".:")) {
            buffer_add(out, step);
            depth += !climbs && step.size > 1;
        }
    }
    return buffer_span(out);
}

/* Unitex takes two spellings of a path for two graphs, and the numbers of graphs order their
 * calls. So do we, but for a recursion, whose spelling would grow at each turn. */
static uint32_t find_ancestor(struct subgraphs *subgraphs, struct span name, uint32_t caller)
{
    struct span simple = simplify(name, &subgraphs->simple_name);
    if (simple.size == name.size && !span_starts_with(name, "..:")) {
        return NONE;
    }
    for (; caller != NONE; caller = subgraphs->callers.items[caller].graph) {
        struct span ancestor = interner_text(&subgraphs->names, caller);
        if (span_equals(simple, simplify(ancestor, &subgraphs->simple_ancestor))) {
            return caller;
        }
    }
    return NONE;
}

uint32_t subgraphs_add_call(struct subgraphs *subgraphs, struct span call, struct call_site caller)
{
    struct buffer *name = &subgraphs->name;
    name->size = 0;
    if (!span_starts_with(call, ":")) {
        buffer_add(name, folder_of(interner_text(&subgraphs->names, caller.graph)));
    }
    call.size -= span_ends_with(call, ".grf") ? strlen(".grf") : 0;
    for (size_t at = 0; at < call.size; at++) {
        char byte = call.data[at];
        buffer_add_byte(name, (char)(byte == '/' || byte == '\\' ? ':' : byte));
    }
    if (subgraphs->simplifies) {
        return subgraphs_add(subgraphs, simplify(buffer_span(name), &subgraphs->simple_name),
                             caller);
    }
    uint32_t graph = interner_find(&subgraphs->names, buffer_span(name));
    if (graph == NONE) {
        graph = find_ancestor(subgraphs, buffer_span(name), caller.graph);
    }
    return graph != NONE ? graph : subgraphs_add(subgraphs, buffer_span(name), caller);
}

static bool find_repository(const char *declarations, struct span name, struct span *folder)
{
    for (struct span rest = span_of(declarations != NULL ? declarations : ""); rest.size > 0;) {
        struct span declaration = span_take_field(&rest, ';');
        size_t equals = span_find_byte(declaration, '=');
        if (equals < declaration.size && span_equals(span_slice(declaration, 0, equals), name)) {
            *folder = span_from(declaration, equals + 1);
            return true;
        }
    }
    return false;
}

char *subgraphs_path(const struct subgraphs *subgraphs, uint32_t graph,
                     const struct compile_options *options, struct error *error)
{
    struct span name = interner_text(&subgraphs->names, graph);
    struct span folder = subgraphs->folder;
    if (span_starts_with(name, ":$")) {
        name = span_from(name, 2);
        struct span repository = span_take_field(&name, ':');
        if (!find_repository(options->named_repositories, repository, &folder)) {
            error_describe(error, ERROR_INPUT, "no repository is named '%.*s'",
                           SPAN_ARGUMENTS(repository));
            return NULL;
        }
    } else if (span_starts_with(name, ":")) {
        folder = span_of(options->repository != NULL ? options->repository : "");
        name = span_from(name, 1);
    }
    const char *slash = folder.size == 0 || span_ends_with(folder, "/") ? "" : "/";
    char *path =
        memory_format("%.*s%s%.*s.grf", SPAN_ARGUMENTS(folder), slash, SPAN_ARGUMENTS(name));
    for (char *colon = strchr(path + folder.size, ':'); colon != NULL; colon = strchr(colon, ':')) {
        *colon = '/';
    }
    return path;
}

void subgraphs_free(struct subgraphs *subgraphs)
{
    interner_free(&subgraphs->names);
    vector_free(&subgraphs->callers);
    buffer_free(&subgraphs->name);
    buffer_free(&subgraphs->simple_name);
    buffer_free(&subgraphs->simple_ancestor);
}
