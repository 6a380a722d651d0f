#include "corpus/delivery.h"

#include "corpus/context.h"
#include "corpus/scale.h"

/* How much markup or indentation may lie within a context, or touch a match. */
enum { MARKUP_REACH = 1 << 11 };

/* In an index, a gap of fewer bytes is read through rather than skipped. */
enum { SHORT_GAP = 1 << 9 };

/* Keeps --match all linear, where one token starts matches without end. */
enum { MOST_REMEMBERED = 64 };

static bool heed(struct delivery *delivery, enum sink_reply reply)
{
    if (delivery->reply == SINK_GO_ON || reply == SINK_FAILED) {
        delivery->reply = reply;
    }
    return delivery->reply == SINK_GO_ON;
}

static uint64_t context_reach(const struct sink *sink)
{
    return (uint64_t)sink->context_characters * UTF8_LONGEST + MARKUP_REACH;
}

static uint64_t reach_of(const struct delivery *delivery)
{
    return MAX(context_reach(delivery->sink), delivery->sink->reach);
}

static void keep_record(struct delivery *delivery, uint64_t offset)
{
    struct passage *kept = &delivery->kept;
    size_t next = passage_markup_after(kept, offset);
    for (bool ended = false; delivery->record_end <= offset;) {
        if (next < kept->markup.count) {
            const struct markup *markup = &kept->markup.items[next++];
            delivery->record_end = markup->kind == MARKUP_RECORD_END ? markup->to : 0;
        } else if (ended) {
            delivery->record_end = UINT64_MAX;
        } else {
            uint64_t to = passage_end(kept) + MAX(kept->text.size, CHUNK_MARGIN);
            ended = chunker_copy(delivery->chunker, kept, to);
        }
    }
}

static void keep_up_to(struct delivery *delivery, uint64_t offset)
{
    enum source_format format = delivery->chunker->document.format;
    if (offset > passage_end(&delivery->kept)) {
        chunker_copy(delivery->chunker, &delivery->kept,
                     offset + (delivery->skips ? 0 : CHUNK_MARGIN));
    }
    if (delivery->sink->whole_records && (format == SOURCE_JSONL || format == SOURCE_CONLLU)) {
        keep_record(delivery, offset);
    }
}

/* Has `kept` hold so many bytes round a match. False if the text comes from a damaged index. */
static bool keep_round(struct delivery *delivery, uint64_t start, uint64_t end, uint64_t reach)
{
    struct passage *kept = &delivery->kept;
    uint64_t from = start - MIN(start, reach);
    if (delivery->skips && (from < kept->offset || from > passage_end(kept) + SHORT_GAP)) {
        struct location location = chunker_start(delivery->chunker, kept, from);
        delivery->place = location.byte > delivery->place.byte ? location : delivery->place;
    }
    keep_up_to(delivery, end + reach);
    const struct stored_document *stored = delivery->chunker->input->stored;
    return stored == NULL || index_check(stored->index, delivery->error) ||
           heed(delivery, SINK_FAILED);
}

/* Most contexts take little more than a byte for each character, so that much is read first. */
static uint64_t first_reach(const struct sink *sink)
{
    return sink->context_characters + sink->context_characters / 4 + 2 * (size_t)UTF8_LONGEST;
}

static bool add_texts(struct delivery *delivery, enum passage_flow flow,
                      struct occurrence *occurrence)
{
    const struct sink *sink = delivery->sink;
    struct context_request request = {&delivery->kept, flow, sink->context_characters,
                                      first_reach(sink), false};
    uint64_t start = occurrence->start.byte;
    uint64_t end = occurrence->end.byte;
    for (;;) {
        occurrence->left = context_before(&request, start, &delivery->left);
        occurrence->right = context_after(&request, end, &delivery->right);
        if (!request.fell_short || request.reach == context_reach(sink)) {
            occurrence->text = context_text(&request, start, end, &delivery->text);
            return true;
        }
        request.reach = MIN(request.reach * 4, context_reach(sink));
        request.fell_short = false;
        if (!keep_round(delivery, start, end, MAX(request.reach, sink->reach))) {
            return false;
        }
    }
}

/* Notes an output, and tells whether it was there. One with pieces or variables is never the same.
 */
static bool was_delivered(struct delivery *delivery, struct delivered output,
                          const struct match *match, size_t earlier)
{
    if (match->piece_count + match->variable_count > 0) {
        return false;
    }
    for (size_t i = earlier - MIN(earlier, MOST_REMEMBERED); i < earlier; i++) {
        const struct delivered *other = &delivery->latest.items[i];
        if (other->end == output.end && span_equals(other->text, match->text)) {
            return true;
        }
    }
    output.text =
        match->text.size > 0 ? arena_copy(&delivery->latest_texts, match->text) : SPAN("");
    vector_push(&delivery->latest, output);
    return false;
}

/* The tokens that one word was rewritten to all cover that word, so several matches may come to the
 * same bytes. */
static bool is_repeat(struct delivery *delivery, struct delivered place,
                      const struct match *const *outputs, size_t count)
{
    if (delivery->latest.count > 0 && delivery->latest.items[0].start != place.start) {
        delivery->latest.count = 0;
        arena_reset(&delivery->latest_texts);
    }
    size_t earlier = delivery->latest.count;
    bool repeat = true;
    for (size_t i = 0; i < count; i++) {
        repeat &= was_delivered(delivery, place, outputs[i], earlier);
    }
    return repeat;
}

static bool deliver(struct delivery *delivery, enum passage_flow flow,
                    const struct match *const *outputs, size_t count)
{
    const struct sink *sink = delivery->sink;
    if (delivery->reply != SINK_GO_ON) {
        return false;
    }
    uint64_t start = MAX(scale_offset(outputs[0]->start), delivery->place.byte);
    uint64_t end = MAX(scale_offset(outputs[0]->end), start);
    if (is_repeat(delivery, (struct delivered){.start = start, .end = end}, outputs, count)) {
        return true;
    }
    uint64_t near = MAX(first_reach(sink), sink->reach);
    if (!keep_round(delivery, start, end, delivery->skips ? near : reach_of(delivery))) {
        return false;
    }
    struct occurrence occurrence = {.document = &delivery->chunker->document,
                                    .start.byte = start,
                                    .end.byte = end,
                                    .outputs = outputs,
                                    .output_count = count,
                                    .passage = &delivery->kept};
    if (sink->places) {
        occurrence.start = delivery->place =
            location_advance(&delivery->kept, delivery->place, start);
        occurrence.end = location_advance(&delivery->kept, occurrence.start, end);
        if (!add_texts(delivery, flow, &occurrence)) {
            return false;
        }
    }
    delivery->occurrences++;
    return sink->accept == NULL ||
           heed(delivery, sink->accept(sink->context, &occurrence, delivery->error));
}

static bool queue_aside(void *context, const struct match *const *outputs, size_t count)
{
    struct delivery *delivery = context;
    for (size_t i = 0; i < count; i++) {
        match_list_add_copy(&delivery->asides, outputs[i]);
    }
    vector_push(&delivery->aside_counts, (uint32_t)count);
    return true;
}

static bool deliver_asides_before(struct delivery *delivery, uint64_t position)
{
    const struct match *queued = delivery->asides.matches.items;
    bool going = true;
    while (going && delivery->next_aside < delivery->aside_counts.count &&
           queued[delivery->next_aside_match].start < position) {
        delivery->outputs.count = 0;
        for (uint32_t i = delivery->aside_counts.items[delivery->next_aside++]; i > 0; i--) {
            vector_push(&delivery->outputs, &queued[delivery->next_aside_match++]);
        }
        going = deliver(delivery, PASSAGE_ASIDES, delivery->outputs.items, delivery->outputs.count);
    }
    return going;
}

static void forget_asides(struct delivery *delivery)
{
    match_list_clear(&delivery->asides);
    delivery->aside_counts.count = delivery->next_aside = delivery->next_aside_match = 0;
}

static bool accept_span(void *context, const struct match *const *outputs, size_t count)
{
    return deliver_asides_before(context, outputs[0]->start) &&
           deliver(context, PASSAGE_MAIN, outputs, count);
}

bool delivery_begin(struct delivery *delivery, struct chunker *chunker)
{
    const struct sink *sink = delivery->sink;
    delivery->selector.sink = (struct match_sink){.accept = accept_span, .context = delivery};
    delivery->chunker = chunker;
    delivery->skips = chunker->input->stored != NULL && sink->pass == NULL && !sink->whole_records;
    forget_asides(delivery);
    delivery->furthest = delivery->latest.count = 0;
    delivery->record_end = 0;
    delivery->place = (struct location){.line = 1};
    passage_reset(&delivery->kept, 0);
    return sink->begin == NULL ||
           heed(delivery, sink->begin(sink->context, &chunker->document, delivery->error));
}

bool delivery_add(struct delivery *delivery, const struct match_list *candidates)
{
    for (size_t i = 0; i < candidates->matches.count; i++) {
        delivery->furthest = MAX(delivery->furthest, candidates->matches.items[i].end);
    }
    return selector_add(&delivery->selector, candidates);
}

void delivery_add_asides(struct delivery *delivery, const struct match_list *candidates)
{
    if (delivery->next_aside == delivery->aside_counts.count) {
        forget_asides(delivery);
    }
    struct selector selector = {.options = delivery->selector.options,
                                .sink = {.accept = queue_aside, .context = delivery}};
    selector_add(&selector, candidates);
    selector_finish(&selector);
    selector_free(&selector);
}

/* What is still to come starts here or later. */
static uint64_t settled_offset(const struct delivery *delivery, const struct chunk *chunk)
{
    uint64_t offset = chunk->to;
    const match_refs *pending = &delivery->selector.pending;
    for (size_t i = 0; i < pending->count; i++) {
        offset = MIN(offset, scale_offset(pending->items[i]->start));
    }
    return offset;
}

static void skip_text(struct delivery *delivery, const struct chunk *chunk)
{
    if (chunk->last) {
        delivery->place = index_location(chunk->chunker->input->stored, chunk->end_block);
    } else if (delivery->kept.text.size > CHUNK_MARGIN) {
        chunker_start(delivery->chunker, &delivery->kept, delivery->place.byte);
    }
}

bool delivery_pass(struct delivery *delivery, const struct chunk *chunk)
{
    const struct sink *sink = delivery->sink;
    /* No later candidate can displace one that ends within the chunk. */
    bool settled = chunk->last || delivery->furthest < scale_position(chunk->to);
    if (settled && !selector_finish(&delivery->selector)) {
        return false;
    }
    uint64_t offset = settled_offset(delivery, chunk);
    if (!deliver_asides_before(delivery, chunk->last ? UINT64_MAX : scale_position(offset))) {
        return false;
    }
    if (delivery->skips) {
        skip_text(delivery, chunk);
        return true;
    }
    if (!keep_round(delivery, chunk->to, chunk->to, 0)) {
        return false;
    }
    if (!chunk->last) { /* markup that touches a match's start is held back with it */
        offset = passage_boundary(&delivery->kept, offset - MIN(offset, MARKUP_REACH));
    }
    if (offset > delivery->place.byte) {
        delivery->place = location_advance(&delivery->kept, delivery->place, offset);
    }
    if (sink->pass != NULL &&
        !heed(delivery, sink->pass(sink->context, &delivery->kept, offset, delivery->error))) {
        return false;
    }
    if (!chunk->last) {
        offset -= MIN(offset, reach_of(delivery));
        passage_drop(&delivery->kept, passage_boundary(&delivery->kept, offset));
        chunker_release(delivery->chunker, chunk->to);
    }
    return true;
}

bool delivery_end(struct delivery *delivery, bool failed)
{
    const struct sink *sink = delivery->sink;
    struct document *document = &delivery->chunker->document;
    document->bytes = delivery->place.byte;
    document->characters = delivery->place.character;
    document->failed = failed;
    return heed(delivery, sink->end != NULL ? sink->end(sink->context, document, delivery->error)
                                            : SINK_GO_ON);
}

uint64_t delivery_line(struct delivery *delivery, uint64_t offset)
{
    offset = MAX(offset, delivery->place.byte);
    return keep_round(delivery, offset, offset, 0)
               ? location_advance(&delivery->kept, delivery->place, offset).line
               : 0;
}

void delivery_free(struct delivery *delivery)
{
    selector_free(&delivery->selector);
    passage_free(&delivery->kept);
    buffer_free(&delivery->left);
    buffer_free(&delivery->text);
    buffer_free(&delivery->right);
    match_list_free(&delivery->asides);
    vector_free(&delivery->aside_counts);
    vector_free(&delivery->outputs);
    vector_free(&delivery->latest);
    arena_free(&delivery->latest_texts);
}
