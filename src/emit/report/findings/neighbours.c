#include "emit/report/findings/neighbours.h"

#include "emit/report/findings/queue.h"
#include "lexicon/word_lemma.h"

static uint32_t number_of(struct neighbours *neighbours, const struct stretch *stretch,
                          uint32_t phrase)
{
    neighbours->text.size = 0;
    if (neighbours->options->keys.items[0].kind == KEY_LEMMA) {
        word_lemma_add(stretch->glossary, phrase, NULL, &neighbours->text);
    } else {
        buffer_add(&neighbours->text, glossary_phrase(stretch->glossary, phrase)->form);
    }
    if (neighbours->options->ignore_case) {
        key_fold_case(&neighbours->text, 0);
    }
    return collocates_number_of(&neighbours->collocates, buffer_span(&neighbours->text));
}

static uint32_t word_at(struct neighbours *neighbours, const struct stretch *stretch,
                        uint32_t token)
{
    uint32_t type = stretch->tokens.types[token];
    uint32_t phrase = neighbours->options->keys.items[0].kind == KEY_LEMMA
                          ? word_lemma_phrase(stretch->glossary, &stretch->tokens, token)
                          : type;
    if (phrase != type) {
        return number_of(neighbours, stretch, phrase);
    }
    if (type >= neighbours->by_type.count) {
        vector_lengthen(&neighbours->by_type, type + 1, 0xFF);
    }
    if (neighbours->by_type.items[type] == NONE) {
        neighbours->by_type.items[type] = number_of(neighbours, stretch, type);
    }
    return neighbours->by_type.items[type];
}

static void read_stretch(void *context, const struct stretch *stretch)
{
    struct neighbours *neighbours = context;
    size_t done =
        neighbours->next - (size_t)MIN(neighbours->next, neighbours->options->window_left);
    queue_drop(&neighbours->words, done);
    neighbours->next -= done;
    /* Each thread numbers its types in its own way. */
    neighbours->by_type.count = 0;
    for (uint32_t token = stretch->first; token < stretch->end; token++) {
        bool word = stretch_is_word(stretch, token);
        if (word || (stretch_shape(stretch, token) & SHAPE_STOP) != 0) {
            struct neighbour neighbour = {stretch_start_of(stretch, token),
                                          stretch_end_of(stretch, token),
                                          word ? word_at(neighbours, stretch, token) : NONE, false};
            vector_push(&neighbours->words, neighbour);
        }
    }
}

static void count_near(struct neighbours *neighbours, struct neighbour *word)
{
    if (!word->counted) {
        word->counted = true;
        collocates_add(&neighbours->collocates, word->word, 1, 0);
    }
}

/* Settles the words that no match from `offset` on can touch. */
static void advance(struct neighbours *neighbours, uint64_t offset)
{
    for (; neighbours->next < neighbours->words.count; neighbours->next++) {
        struct neighbour *word = &neighbours->words.items[neighbours->next];
        if (word->to > offset) {
            break;
        }
        if (word->word == NONE) {
            neighbours->left_over = 0;
        } else if (word->from < neighbours->covered) {
            word->counted = true;
        } else {
            collocates_add(&neighbours->collocates, word->word, 0, 1);
            if (neighbours->left_over > 0) {
                neighbours->left_over--;
                count_near(neighbours, word);
            }
        }
    }
}

static enum sink_reply accept(void *context, const struct occurrence *occurrence,
                              struct error *error)
{
    (void)error;
    struct neighbours *neighbours = context;
    if (passage_flow_at(occurrence->passage, occurrence->start.byte) != PASSAGE_MAIN) {
        return SINK_GO_ON;
    }
    advance(neighbours, occurrence->start.byte);
    size_t first =
        neighbours->next - (size_t)MIN(neighbours->next, neighbours->options->window_left);
    for (size_t i = neighbours->next; i-- > first && neighbours->words.items[i].word != NONE;) {
        count_near(neighbours, &neighbours->words.items[i]);
    }
    neighbours->covered = MAX(neighbours->covered, occurrence->end.byte);
    neighbours->left_over = neighbours->options->window_right;
    return SINK_GO_ON;
}

static enum sink_reply pass(void *context, const struct passage *passage, uint64_t offset,
                            struct error *error)
{
    (void)passage, (void)error;
    advance(context, offset);
    return SINK_GO_ON;
}

static enum sink_reply end(void *context, const struct document *document, struct error *error)
{
    (void)document, (void)error;
    struct neighbours *neighbours = context;
    advance(neighbours, UINT64_MAX);
    neighbours->words.count = neighbours->next = 0;
    neighbours->covered = neighbours->left_over = 0;
    return SINK_GO_ON;
}

struct sink neighbours_sink(struct neighbours *neighbours)
{
    return (struct sink){
        .context = neighbours, .read = read_stretch, .accept = accept, .pass = pass, .end = end};
}

void neighbours_free(struct neighbours *neighbours)
{
    collocates_free(&neighbours->collocates);
    vector_free(&neighbours->words);
    vector_free(&neighbours->by_type);
    buffer_free(&neighbours->text);
}
