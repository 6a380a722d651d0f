#include "parse/labeller.h"

#include "compile/rules/cfg.h"
#include "text/respell.h"

void labeller_start(struct labeller *labeller, const struct program *program,
                    struct glossary *glossary)
{
    *labeller = (struct labeller){0};
    classifier_start(&labeller->classifier, program, glossary);
    for (uint32_t label = 0; label < program->grammar->labels.count; label++) {
        if (label_reads(&program->grammar->labels.items[label])) {
            lists_add(&labeller->labels, program->actions[label].symbol, label);
        }
    }
}

static void add_readings(struct labeller *labeller, uint32_t first, struct run run,
                         struct sentence *sentence)
{
    struct reading reading = {NONE, labeller->positions.items[first],
                              labeller->positions.items[run.end]};
    struct id_list tests = interner_ids(&labeller->classifier.classes, run.class);
    for (size_t i = 0; i < tests.count; i++) {
        struct list_walk walk = lists_walk(&labeller->labels, tests.items[i]);
        while (walk_next(&walk, &reading.terminal)) {
            sentence_add_reading(sentence, reading);
        }
    }
}

void labeller_read(struct labeller *labeller, struct tokens tokens, struct sentence *sentence)
{
    struct classifier *classifier = &labeller->classifier;
    classifier_forget_runs(classifier);
    sentence_clear(sentence);
    labeller->positions.count = 0;
    vector_push(&labeller->positions, 0);
    bool spaced = false;
    for (uint32_t at = 0; at < tokens.count; at++) {
        struct span token = vocabulary_text(classifier->glossary->vocabulary, tokens.types[at]);
        if (span_is(token, " ")) {
            spaced = true;
        } else if (!span_is(token, "{S}")) {
            sentence_add_word(sentence, token, spaced);
            spaced = false;
        }
        vector_push(&labeller->positions, sentence_length(sentence));
    }
    for (uint32_t at = 0; at < tokens.count; at++) {
        if (labeller->positions.items[at] == labeller->positions.items[at + 1]) {
            continue;
        }
        struct run token = {at + 1, classifier_token(classifier, tokens.types[at]).class};
        add_readings(labeller, at, token, sentence);
        labeller->runs.count = 0;
        classifier_runs(classifier, &tokens, at, &labeller->runs);
        for (size_t i = 0; i < labeller->runs.count; i++) {
            add_readings(labeller, at, labeller->runs.items[i], sentence);
        }
    }
}

void labeller_read_words(struct labeller *labeller, struct vocabulary *vocabulary, struct span line,
                         struct sentence *sentence)
{
    struct layer layer = {0};
    struct buffer token = {0};
    VECTOR(struct span) words = {0};
    labeller->types.count = 0;
    for (line = span_trim(respell(&layer, line)); line.size > 0; line = span_trim(line)) {
        size_t size = MIN(span_find_byte(line, ' '), span_find_byte(line, '\t'));
        vector_push(&words, span_take(&line, size));
        token.size = 0;
        cfg_add_word(&token, vector_last(&words));
        vector_push(&labeller->types, vocabulary_add(vocabulary, buffer_span(&token)));
        vector_push(&labeller->types, vocabulary_add(vocabulary, SPAN(" ")));
    }
    labeller_read(
        labeller,
        (struct tokens){labeller->types.items, (uint32_t)labeller->types.count, true, true},
        sentence);
    /* People see the words without their backslashes. */
    sentence->text.size = sentence->words.count = 0;
    for (size_t i = 0; i < words.count; i++) {
        sentence_add_word(sentence, words.items[i], true);
    }
    vector_free(&words);
    buffer_free(&token);
    layer_free(&layer);
}

void labeller_free(struct labeller *labeller)
{
    classifier_free(&labeller->classifier);
    lists_free(&labeller->labels);
    vector_free(&labeller->positions);
    vector_free(&labeller->runs);
    vector_free(&labeller->types);
}
