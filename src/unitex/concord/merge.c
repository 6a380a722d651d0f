#include "unitex/concord/merge.h"

enum { SHORT_TOKEN = 15, TOKENS_AT_ONCE = 4096 };

/* Nearly every token fits, and is then written by one copy of a fixed size. */
struct slot {
    char text[SHORT_TOKEN];
    uint8_t size; /* 0 for a longer token */
};

struct merger {
    const struct snt_text *text;
    const struct places *places;
    struct span line_end;
    struct slot *slots;
    size_t next_line_end;
    uint32_t token, byte; /* all before this place is dealt with */
    struct buffer skipped;
};

static struct slot *make_slots(const struct vocabulary *vocabulary)
{
    struct slot *slots = memory_zeroed(vocabulary_count(vocabulary), sizeof *slots);
    for (uint32_t type = 0; type < vocabulary_count(vocabulary); type++) {
        struct span token = vocabulary_text(vocabulary, type);
        if (token.size <= SHORT_TOKEN) {
            memcpy(slots[type].text, token.data, token.size);
            slots[type].size = (uint8_t)token.size;
        }
    }
    return slots;
}

/* Stops after a long token. */
static void add_tokens(struct merger *merger, uint32_t end, struct buffer *out)
{
    const uint32_t *types = merger->text->tokens.types;
    const struct slot *slots = merger->slots;
    uint32_t token = merger->token;
    char *next = buffer_reserve(out, (end - token) * sizeof *slots);
    for (; token < end && slots[types[token]].size > 0; token++) {
        const struct slot *slot = &slots[types[token]];
        size_t size = slot->size;
        memcpy(next, slot, sizeof *slot);
        next += size;
    }
    out->size = (size_t)(next - out->data);
    if (token < end) {
        buffer_add(out, snt_token(merger->text, token++));
    }
    merger->token = token;
}

static uint32_t find_line_end(struct merger *merger)
{
    struct id_list ends = merger->places->line_ends;
    for (; merger->next_line_end < ends.count; merger->next_line_end++) {
        if (ends.items[merger->next_line_end] >= merger->token) {
            return ends.items[merger->next_line_end];
        }
    }
    return NONE;
}

/* Adds the text up to a byte of a token, which may be its end. */
static void add_text(struct merger *merger, uint32_t token, uint32_t byte, struct buffer *out)
{
    if (byte > 0 && byte == snt_token(merger->text, token).size) {
        token++;
        byte = 0;
    }
    if (merger->byte > 0 && merger->token < token) {
        buffer_add(out, span_from(snt_token(merger->text, merger->token++), merger->byte));
        merger->byte = 0;
    }
    while (merger->token < token) {
        uint32_t line_end = find_line_end(merger);
        if (line_end == merger->token) {
            buffer_add(out, merger->line_end);
            merger->token++;
        } else {
            add_tokens(merger, MIN(token, line_end), out);
        }
    }
    if (byte > merger->byte) {
        buffer_add(out, span_slice(snt_token(merger->text, token), merger->byte, byte));
        merger->byte = byte;
    }
}

static void keep_text(struct merger *merger, uint32_t token, uint32_t byte, struct writer *out,
                      struct offset_log *log)
{
    for (bool arrived = false; !arrived;) {
        arrived = token - merger->token <= TOKENS_AT_ONCE;
        size_t before = out->pending.size;
        add_text(merger, arrived ? token : merger->token + TOKENS_AT_ONCE, arrived ? byte : 0,
                 &out->pending);
        if (offset_log_is_on(log)) {
            offset_log_keep(log, span_from(buffer_span(&out->pending), before));
        }
        writer_spill(out);
    }
}

static int64_t original_offset(const struct merger *merger, uint32_t token, uint32_t byte)
{
    return (int64_t)(merger->places->originals.items[token].start +
                     utf8_count_units(span_slice(snt_token(merger->text, token), 0, byte)));
}

static void log_match(struct merger *merger, const struct indexed_match *match,
                      struct offset_log *log)
{
    merger->skipped.size = 0;
    add_text(merger, match->last, match->to, &merger->skipped);
    struct offset change = {log->old_at,
                            log->old_at + (int64_t)utf8_count_units(buffer_span(&merger->skipped)),
                            log->new_at, log->new_at + (int64_t)utf8_count_units(match->output)};
    log->old_at = change.old_end;
    log->new_at = change.new_end;
    if (log->input == NULL && merger->places->originals.count > 0) {
        change.old_start = original_offset(merger, match->first, match->from);
        change.old_end = original_offset(merger, match->last, match->to);
    }
    vector_push(&log->changes, change);
}

bool concord_merge(struct concord_index *index, const struct merge_options *options,
                   struct writer *out, struct offset_log *log, struct error *error)
{
    struct merger merger = {.text = index->text,
                            .places = options->places,
                            .line_end = options->crlf ? SPAN("\r\n") : SPAN("\n"),
                            .slots = make_slots(&index->text->vocabulary)};
    for (struct indexed_match match; concord_index_next(index, &match, error);) {
        if (table_pair(match.first, match.from) < table_pair(merger.token, merger.byte)) {
            continue;
        }
        keep_text(&merger, match.first, match.from, out, log);
        buffer_add(&out->pending, match.output);
        if (offset_log_is_on(log)) {
            log_match(&merger, &match, log);
        }
        bool whole = match.to == snt_token(merger.text, match.last).size;
        merger.token = match.last + whole;
        merger.byte = whole ? 0 : match.to;
    }
    if (!index->failed) {
        keep_text(&merger, merger.text->tokens.count, 0, out, log);
    }
    free(merger.slots);
    buffer_free(&merger.skipped);
    return !index->failed && offset_log_write(log, error);
}
