#include "parse/labeller.h"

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

void labeller_free(struct labeller *labeller)
{
    classifier_free(&labeller->classifier);
    lists_free(&labeller->labels);
    vector_free(&labeller->positions);
    vector_free(&labeller->runs);
}
