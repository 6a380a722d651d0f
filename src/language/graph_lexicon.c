#include "language/graph_lexicon.h"

#include "language/dictionary_graph.h"
#include "language/parts.h"
#include "lexicon/excuse.h"

struct harvest {
    const struct language *language;
    const struct language_graph *graph;
    struct interner seen;
    struct word_list *list;
    struct buffer *found;
};

static void add_line(struct harvest *harvest, struct span line)
{
    uint32_t count = interner_count(&harvest->seen);
    if (span_starts_with(line, "/") || interner_add(&harvest->seen, line) < count) {
        return;
    }
    struct entry entry;
    line = arena_copy(&harvest->list->arena, line);
    const char *fault = entry_parse(line, &harvest->list->arena, &entry);
    if (fault != NULL) {
        warnings_add(&harvest->language->decoding.warnings, "%s: skipped '%s': %s",
                     harvest->graph->grammar->name, line.data, fault);
        return;
    }
    word_list_add_lines(harvest->list, line, harvest->graph->grammar->name, &(struct warnings){0});
    buffer_add(harvest->found, line);
    buffer_add_byte(harvest->found, '\n');
}

static bool accept_lines(void *context, const struct match *const *outputs, size_t count)
{
    for (size_t i = count; i-- > 0;) {
        add_line(context, outputs[i]->text);
    }
    return true;
}

static bool apply(struct harvest *harvest, const struct lexicon *lexicon,
                  struct vocabulary *vocabulary, struct tokens tokens, struct error *error)
{
    const struct language_graph *graph = harvest->graph;
    struct glossary glossary = glossary_start(lexicon, vocabulary);
    uint32_t *excused = NULL;
    if (tokens.count > 0 && language_grammar_asks_unknown(graph->grammar)) {
        excused = memory_resize(NULL, tokens.count, sizeof *excused);
        tokens.types = memcpy(excused, tokens.types, tokens.count * sizeof *excused);
        glossary_excuse(&glossary, vocabulary, excused, tokens.count);
    }
    struct cursor *cursor = cursor_new(graph->program, &glossary);
    bool done = dictionary_graph_apply(
        cursor, &graph->options, tokens,
        (struct match_sink){.accept = accept_lines, .context = harvest}, error);
    cursor_free(cursor);
    glossary_free(&glossary);
    free(excused);
    return done;
}

/* Adds the language's own dictionaries up to a graph, or for the count of graphs all the rest. */
static void add_sources_before(struct graph_lexicon *built, const struct language *language,
                               size_t graph)
{
    const struct language_parts *parts = language->parts;
    if (graph == 0) {
        built->lexicon = language->lexicon;
        memset(&built->lexicon.sources, 0, sizeof built->lexicon.sources);
        built->list_count = parts->graphs.count;
        built->lists = memory_zeroed(built->list_count, sizeof *built->lists);
    }
    size_t end = language->lexicon.sources.count;
    if (graph < parts->graphs.count) {
        end = parts->graphs.items[graph]->sources_before;
        built->lists[graph].alphabet = language->alphabet;
        built->lists[graph].by_character = language->lexicon.by_character;
    }
    for (size_t next = built->lexicon.sources.count - graph; next < end; next++) {
        vector_push(&built->lexicon.sources, language->lexicon.sources.items[next]);
    }
}

static void add_list(struct graph_lexicon *built, const struct language *language, size_t graph)
{
    vector_push(
        &built->lexicon.sources,
        (struct lexicon_source){.list = &built->lists[graph],
                                .priority = language->parts->graphs.items[graph]->priority});
    add_sources_before(built, language, graph + 1);
}

bool graph_lexicon_build(struct graph_lexicon *built, const struct language *language,
                         struct vocabulary *vocabulary, struct tokens tokens, struct error *error)
{
    add_sources_before(built, language, 0);
    bool done = true;
    for (size_t i = 0; done && i < built->list_count; i++) {
        struct harvest harvest = {.language = language,
                                  .graph = language->parts->graphs.items[i],
                                  .list = &built->lists[i],
                                  .found = &built->found};
        done = apply(&harvest, &built->lexicon, vocabulary, tokens, error);
        interner_free(&harvest.seen);
        buffer_add_byte(&built->found, '\n');
        add_list(built, language, i);
    }
    return done;
}

void graph_lexicon_restore(struct graph_lexicon *built, const struct language *language,
                           struct span found)
{
    add_sources_before(built, language, 0);
    for (size_t i = 0; i < built->list_count; i++) {
        for (struct span line; (line = span_take_field(&found, '\n')).size > 0;) {
            word_list_add_lines(&built->lists[i], line, "", &(struct warnings){0});
        }
        add_list(built, language, i);
    }
}

void graph_lexicon_free(struct graph_lexicon *built)
{
    for (size_t i = 0; i < built->list_count; i++) {
        word_list_free(&built->lists[i]);
    }
    free(built->lists);
    buffer_free(&built->found);
    lexicon_free(&built->lexicon);
    *built = (struct graph_lexicon){0};
}
