#include "cascade/stage.h"
#include "io/path.h"

struct grammar *stage_read_grammar(const struct cascade *cascade, const struct stage *stage,
                                   struct error *error)
{
    struct grammar *grammar = grammar_load(stage->step.path, &cascade->compiling, error);
    if (grammar != NULL && grammar->debug) {
        error_describe(error, ERROR_INPUT, "%s: a cascade takes no debug build; compile it again",
                       stage->step.path);
        grammar_free(grammar);
        return NULL;
    }
    return grammar;
}

void cascade_add_traits(struct interner *traits, const struct interner *more)
{
    for (uint32_t trait = 0; trait < interner_count(more); trait++) {
        interner_add(traits, interner_text(more, trait));
    }
}

/* A tag's codes may be spread over several boxes: "{", ",.name" and "+person}". */
static void collect_written_traits(struct span output, struct interner *traits)
{
    for (size_t at = 1; at < output.size; at++) {
        if (output.data[at - 1] == '+' || span_ends_with(span_slice(output, 0, at), ",.")) {
            struct span rest = span_from(output, at);
            interner_add(traits, span_slice(rest, 0, span_find_unescaped(rest, "+:}$,")));
        }
    }
}

static bool adopt(struct cascade *cascade, struct stage *stage, struct grammar *grammar,
                  struct error *error)
{
    const struct cascade_options *options = &cascade->options;
    for (size_t label = 0; label < grammar->labels.count; label++) {
        collect_written_traits(label_output(&grammar->labels.items[label]), &cascade->traits);
    }
    return options->adopt == NULL ||
           options->adopt(options->context, grammar, &stage->options, error);
}

/* A generic graph is made anew for each text. One that reads a dictionary stands in for it. */
static bool adopt_generic(struct cascade *cascade, struct stage *stage, struct error *error)
{
    for (size_t i = 0; i < stage->generic.boxes.count; i++) {
        interner_add(&cascade->traits, stage->generic.boxes.items[i].written);
    }
    struct grammar *sample = grammar_compile_expression(SPAN("<DIC>"), &cascade->compiling, error);
    bool adopted = sample != NULL && adopt(cascade, stage, sample, error);
    grammar_free(sample);
    return adopted;
}

static bool read_stage(struct cascade *cascade, struct stage *stage, struct error *error)
{
    const struct cascade_options *options = &cascade->options;
    const char *path = stage->step.path;
    if (stage->step.generic) {
        return grf_read(&stage->generic.source, path, &cascade->compiling.decoding, error) &&
               generic_find_boxes(&stage->generic, path, error) &&
               (options->one_text || adopt_generic(cascade, stage, error));
    }
    if (options->one_text) {
        return file_exists(path) || error_input(error, "%s: no such graph", path);
    }
    stage->grammar = stage_read_grammar(cascade, stage, error);
    return stage->grammar != NULL && adopt(cascade, stage, stage->grammar, error);
}

static void collect_listed_traits(struct cascade *cascade, const struct match_options *options)
{
    if (options->traits != NULL) {
        cascade_add_traits(&cascade->traits, options->traits);
    } else {
        lexicon_collect_traits(cascade->options.lexicon, &cascade->traits);
    }
    for (size_t i = 0; i < options->morphology_count; i++) {
        dictionary_collect_traits(options->morphology[i], &cascade->traits);
    }
}

static bool compile_stages(struct cascade *cascade, struct error *error)
{
    for (size_t i = 0; i < cascade->stages.count; i++) {
        struct stage *stage = &cascade->stages.items[i];
        stage->options.traits = &cascade->traits;
        stage->options.traits_have_morphology = true;
        if (stage->grammar != NULL) {
            stage->program =
                program_compile(stage->grammar, cascade->options.lexicon, &stage->options, error);
            if (stage->program == NULL) {
                return false;
            }
        }
    }
    return true;
}

struct cascade *cascade_load(const struct cascade_list *list, const struct cascade_options *options,
                             struct error *error)
{
    struct cascade *cascade = memory_zeroed(1, sizeof *cascade);
    cascade->options = *options;
    cascade->compiling = options->compiling;
    cascade->compiling.alphabet = options->lexicon->alphabet;
    cascade->compiling.char_by_char = options->lexicon->by_character;
    bool loaded = true;
    for (size_t i = 0; loaded && i < list->steps.count; i++) {
        struct stage stage = {.step = list->steps.items[i], .options = options->match};
        stage.step.path = stage.step.generic ? path_with_extension(stage.step.path, ".grf")
                                             : memory_format("%s", stage.step.path);
        stage.options.outputs = stage.step.outputs;
        stage.options.wanted = WANT_TEXT;
        /* Cascades ask as a matter of course for codes that only some other cascade writes. */
        stage.options.warnings = (struct warnings){0};
        vector_push(&cascade->stages, stage);
        loaded = read_stage(cascade, &vector_last(&cascade->stages), error);
    }
    if (loaded && cascade->stages.count > 0) {
        collect_listed_traits(cascade, &vector_last(&cascade->stages).options);
    }
    if (!loaded || !compile_stages(cascade, error)) {
        cascade_free(cascade);
        return NULL;
    }
    return cascade;
}

bool cascade_needs_whole_text(const struct cascade *cascade)
{
    for (size_t i = 0; i < cascade->stages.count; i++) {
        if (cascade->stages.items[i].step.generic) {
            return true;
        }
    }
    return false;
}

void cascade_free(struct cascade *cascade)
{
    if (cascade == NULL) {
        return;
    }
    for (size_t i = 0; i < cascade->stages.count; i++) {
        struct stage *stage = &cascade->stages.items[i];
        program_free(stage->program);
        grammar_free(stage->grammar);
        generic_free(&stage->generic);
        free(stage->step.path);
    }
    vector_free(&cascade->stages);
    interner_free(&cascade->traits);
    free(cascade);
}
