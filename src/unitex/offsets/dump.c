/* The layout, and the faults that it names, are Unitex's. */
#include "unitex/offsets/two_texts.h"
#include "unitex/outputs.h"

#include <inttypes.h>

struct dump {
    struct two_texts *texts;
    struct dump_options options;
    struct writer *out;
    bool coherent;
};

static void note_fault(struct dump *dump, const char *fault)
{
    writer_format_line(dump->out, "%s !", fault);
    dump->coherent = false;
}

static void add_escaped(struct buffer *out, struct span text)
{
    for (size_t at = 0; at < text.size; at++) {
        unsigned char byte = (unsigned char)text.data[at];
        if (byte >= ' ') {
            buffer_add_byte(out, (char)byte);
        } else if (byte_is_space((char)byte)) {
            buffer_add_string(out, byte == '\r' ? "\\r" : byte == '\n' ? "\\n" : "\\t");
        } else {
            buffer_format(out, "\\x%02x", byte);
        }
    }
}

static void show(struct dump *dump, struct counted_text *text, int64_t start, int64_t end)
{
    if (!counted_text_has(text, start, end)) {
        note_fault(dump, end < start ? "Invalid sequence : end before start"
                                     : "Invalid sequence : end after end of file");
    } else if (start == end) {
        writer_add_line(dump->out, SPAN("empty sequence"));
    } else {
        buffer_add_byte(&dump->out->pending, '\'');
        (dump->options.escape ? add_escaped : buffer_add)(&dump->out->pending,
                                                          counted_text_slice(text, start, end));
        writer_add_line(dump->out, SPAN("'"));
    }
}

static void show_both(struct dump *dump, struct offset stretch)
{
    show(dump, &dump->texts->old_text, stretch.old_start, stretch.old_end);
    show(dump, &dump->texts->new_text, stretch.new_start, stretch.new_end);
}

/* `title` is NULL for a stretch that is only checked. */
static void check_kept(struct dump *dump, struct offset kept, const char *title)
{
    struct counted_text *old_text = &dump->texts->old_text;
    struct counted_text *new_text = &dump->texts->new_text;
    if (kept.old_end < kept.old_start || kept.new_end < kept.new_start) {
        note_fault(dump, "Invalid common sequence : end before start");
    } else if (!counted_text_has(old_text, kept.old_start, kept.old_end) ||
               !counted_text_has(new_text, kept.new_start, kept.new_end)) {
        note_fault(dump, "Invalid commonsequence : end after end of file");
    } else if (kept.old_end - kept.old_start != kept.new_end - kept.new_start) {
        note_fault(dump, "Invalid common sequence : size mismatch");
    } else if (!span_equals(counted_text_slice(old_text, kept.old_start, kept.old_end),
                            counted_text_slice(new_text, kept.new_start, kept.new_end))) {
        note_fault(dump, "Difference on common sequence");
    }
    if (dump->options.kept_too && title != NULL) {
        outputs_add_lines(dump->out, SPAN("===========================================\n\n"));
        outputs_add_lines(dump->out, span_of(title));
        show_both(dump, kept);
    }
}

bool two_texts_dump(struct two_texts *texts, struct dump_options options, struct writer *out)
{
    struct dump dump = {texts, options, out, true};
    const offset_vector *changes = texts->changes;
    for (size_t rank = 0; rank < changes->count; rank++) {
        struct offset change = changes->items[rank];
        check_kept(&dump, offsets_kept_before(changes, rank), "Common zone:\n\n");
        if (rank > 0 || options.kept_too) {
            outputs_add_lines(out, SPAN("-------------------------------------------\n\n"));
        }
        writer_format_line(out, "%8zu: %" PRId64 ".%" PRId64 " -> %" PRId64 ".%" PRId64, rank,
                           change.old_start, change.old_end, change.new_start, change.new_end);
        show_both(&dump, change);
    }
    struct offset last = offsets_kept_before(changes, changes->count);
    last.old_end = texts->old_text.units;
    last.new_end = texts->new_text.units;
    bool empty = last.old_start == last.old_end && last.new_start == last.new_end;
    check_kept(&dump, last, empty ? NULL : "Last Common zone:\n\n");
    outputs_add_lines(out, SPAN("\n\n"));
    writer_format_line(out, "Offset file is %scoherent.", dump.coherent ? "" : "not ");
    return dump.coherent;
}
