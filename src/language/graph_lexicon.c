#include "language/graph_lexicon.h"

#include "language/dictionary_graph.h"
#include "language/parts.h"
#include "lexicon/excuse.h"

struct harvest {
    const struct language *language;
    const struct language_graph *graph;
    struct interner seen;
    struct word_list *list;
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
}

static bool accept_lines(void *context, const struct match *const *outputs, size_t count)
{
    for (size_t i = count; i-- > 0;) {
        add_line(context, outputs[i]->text);
    }
    return true;
}

static void add_sources(struct lexicon *lexicon, const struct lexicon *from, size_t *next,
                        size_t end)
{
    for (; *next < end; ++*next) {
        vector_push(&lexicon->sources, from->sources.items[*next]);
    }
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

bool graph_lexicon_build(struct graph_lexicon *built, const struct language *language,
                         struct vocabulary *vocabulary, struct tokens tokens, struct error *error)
{
    const struct language_parts *parts = language->parts;
    built->lexicon = language->lexicon;
    memset(&built->lexicon.sources, 0, sizeof built->lexicon.sources);
    built->list_count = parts->graphs.count;
    built->lists = memory_zeroed(built->list_count, sizeof *built->lists);
    size_t next = 0;
    bool done = true;
    for (size_t i = 0; done && i < parts->graphs.count; i++) {
        const struct language_graph *graph = parts->graphs.items[i];
        add_sources(&built->lexicon, &language->lexicon, &next, graph->sources_before);
        built->lists[i].alphabet = language->alphabet;
        built->lists[i].by_character = language->lexicon.by_character;
        struct harvest harvest = {.language = language, .graph = graph, .list = &built->lists[i]};
        done = apply(&harvest, &built->lexicon, vocabulary, tokens, error);
        interner_free(&harvest.seen);
        vector_push(&built->lexicon.sources,
                    (struct lexicon_source){.list = &built->lists[i], .priority = graph->priority});
    }
    add_sources(&built->lexicon, &language->lexicon, &next, language->lexicon.sources.count);
    return done;
}

void graph_lexicon_free(struct graph_lexicon *built)
{
    for (size_t i = 0; i < built->list_count; i++) {
        word_list_free(&built->lists[i]);
    }
    free(built->lists);
    lexicon_free(&built->lexicon);
    *built = (struct graph_lexicon){0};
}
