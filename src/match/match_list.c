/* Matches as values: comparing their outputs, and copying them. */
#include "match/match.h"

/* Pieces count only when there is no text, which says the same without their boundaries. */
static uint32_t pieces_to_compare(const struct match *match)
{
    return match->text.size > 0 ? 0 : match->piece_count;
}

bool match_same_output(const struct match *a, const struct match *b)
{
    if (!span_equals(a->text, b->text) || !span_equals(a->trace, b->trace) ||
        pieces_to_compare(a) != pieces_to_compare(b)) {
        return false;
    }
    for (uint32_t i = 0; i < pieces_to_compare(a); i++) {
        if (a->pieces[i].position != b->pieces[i].position ||
            a->pieces[i].offset != b->pieces[i].offset ||
            !span_equals(a->pieces[i].text, b->pieces[i].text)) {
            return false;
        }
    }
    return true;
}

uint64_t match_output_hash(const struct match *match)
{
    uint64_t hash = hash_combine(span_hash(match->text), span_hash(match->trace));
    for (uint32_t i = 0; i < pieces_to_compare(match); i++) {
        hash = hash_combine(hash, span_hash(match->pieces[i].text) + match->pieces[i].position);
    }
    return hash;
}

void match_list_add_copy(struct match_list *list, const struct match *match)
{
    struct arena *arena = &list->arena;
    struct match copy = *match;
    copy.text = arena_copy(arena, match->text);
    copy.trace = arena_copy(arena, match->trace);
    copy.pieces = arena_clone(arena, match->pieces, match->piece_count * sizeof *match->pieces);
    for (uint32_t i = 0; i < copy.piece_count; i++) {
        copy.pieces[i].text = arena_copy(arena, copy.pieces[i].text);
    }
    copy.variables =
        arena_clone(arena, match->variables, match->variable_count * sizeof *match->variables);
    for (uint32_t i = 0; i < copy.variable_count; i++) {
        copy.variables[i].value = arena_copy(arena, copy.variables[i].value);
    }
    vector_push(&list->matches, copy);
}

void match_list_clear(struct match_list *list)
{
    list->matches.count = 0;
    arena_reset(&list->arena);
}

void match_list_free(struct match_list *list)
{
    vector_free(&list->matches);
    arena_free(&list->arena);
}
