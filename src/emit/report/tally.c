#include "emit/report/tally.h"

#include "text/escape.h"

uint32_t tally_add(struct tally *tally, struct span name, uint64_t count)
{
    uint32_t id = interner_add(&tally->names, name);
    if (id == tally->counts.count) {
        vector_push(&tally->counts, 0);
    }
    tally->counts.items[id] += count;
    return id;
}

static enum sink_reply begin_file(void *context, const struct document *document,
                                  struct error *error)
{
    (void)error;
    struct tally *tally = context;
    tally->file = tally_add(tally, span_of(document->name), 0);
    return SINK_GO_ON;
}

/* Nothing below U+0300 combines with the character before it. */
static bool may_compose(struct span text)
{
    bool found = false;
    for (size_t at = 0; at < text.size; at++) {
        found |= (unsigned char)text.data[at] >= 0xCC;
    }
    return found;
}

/* Neither a line end inside a match nor a decomposed accent makes it another form. */
static bool count_text(struct tally *tally, const struct occurrence *occurrence,
                       struct error *error)
{
    tally->reading.size = 0;
    passage_add_reading(occurrence->passage, occurrence->start.byte, occurrence->end.byte,
                        &tally->reading);
    struct span text = escape_flatten(buffer_span(&tally->reading), &tally->flat);
    tally->composed.size = 0;
    if (may_compose(text) &&
        !encoding_decode(text, occurrence->document->name, &(struct decoding){.compose = true},
                         &tally->composed, &text, error)) {
        return false;
    }
    tally_add(tally, text, 1);
    return true;
}

static enum sink_reply accept_match(void *context, const struct occurrence *occurrence,
                                    struct error *error)
{
    struct tally *tally = context;
    if (tally->group == GROUP_MATCH) {
        return count_text(tally, occurrence, error) ? SINK_GO_ON : SINK_FAILED;
    }
    if (tally->group == GROUP_FILE) {
        tally->counts.items[tally->file]++;
        return SINK_GO_ON;
    }
    for (size_t i = 0; i < occurrence->output_count; i++) {
        tally_add(tally, occurrence->outputs[i]->text, 1);
    }
    return SINK_GO_ON;
}

struct sink tally_sink(struct tally *tally)
{
    return (struct sink){.context = tally,
                         .begin = tally->group == GROUP_FILE ? begin_file : NULL,
                         .accept = accept_match};
}

void tally_free(struct tally *tally)
{
    interner_free(&tally->names);
    vector_free(&tally->counts);
    buffer_free(&tally->reading);
    buffer_free(&tally->flat);
    buffer_free(&tally->composed);
}
