#include "lexicon/uncompress.h"

#include "lexicon/inf.h"

struct step {
    struct bin_reader reader;
    uint32_t state, left;
    size_t form_size, output_size, output_start;
};

struct walk {
    const struct dictionary *dictionary;
    struct writer *out;
    VECTOR(struct step) path;
    struct buffer form, output;
    bool *on_path; /* by offset: a damaged file may have a cycle */
};

static bool enter(struct walk *walk, uint32_t offset, size_t output_start)
{
    struct step step = {.state = offset};
    struct dictionary_state state = dictionary_read_state(walk->dictionary, offset, &step.reader);
    if (step.reader.broken || walk->on_path[offset]) {
        return false;
    }
    if (walk->dictionary->transducer) {
        state.line = span_from(buffer_span(&walk->output), output_start);
    }
    for (struct span code; state.final && inf_next_code(&state.line, &code);) {
        if (!inf_add_line(&walk->out->pending, buffer_span(&walk->form), code)) {
            return false;
        }
        writer_end_line(walk->out);
    }
    step.left = state.transitions;
    step.form_size = walk->form.size;
    step.output_size = walk->output.size;
    step.output_start = state.final ? walk->output.size : output_start;
    walk->on_path[offset] = true;
    vector_push(&walk->path, step);
    return true;
}

bool dictionary_uncompress(const struct dictionary *dictionary, struct writer *out,
                           struct error *error)
{
    struct walk walk = {.dictionary = dictionary, .out = out};
    walk.on_path = memory_zeroed(dictionary->bin.content.size, sizeof *walk.on_path);
    bool sound = enter(&walk, dictionary->root, 0);
    while (sound && walk.path.count > 0 && out->failure == 0) {
        struct step *step = &vector_last(&walk.path);
        if (step->left == 0) {
            walk.on_path[step->state] = false;
            walk.path.count--;
            continue;
        }
        step->left--;
        struct dictionary_transition next = dictionary_read_transition(dictionary, &step->reader);
        walk.form.size = step->form_size;
        walk.output.size = step->output_size;
        buffer_add_character(&walk.form, next.character);
        if (next.output != 0) {
            dictionary_add_output(dictionary, next.output, &walk.output);
        }
        sound = !step->reader.broken && enter(&walk, next.target, step->output_start);
    }
    vector_free(&walk.path);
    buffer_free(&walk.form);
    buffer_free(&walk.output);
    free(walk.on_path);
    return sound || dictionary_report_damage(dictionary, error);
}
