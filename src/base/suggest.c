#include "base/suggest.h"

#include "base/memory.h"

#include <ctype.h>

enum { LONGEST = 64, EDIT = 2 };

static size_t replacement_cost(char a, char b)
{
    if (a == b) {
        return 0;
    }
    return tolower((unsigned char)a) == tolower((unsigned char)b) ? 1 : EDIT;
}

/* Edit distance, where swapping two neighbours is one edit and a change of case is half of one. */
static size_t distance(struct span a, struct span b)
{
    size_t cost[LONGEST + 1][LONGEST + 1] = {{0}};
    a.size = MIN(a.size, LONGEST);
    b.size = MIN(b.size, LONGEST);
    for (size_t i = 0; i <= a.size; i++) {
        for (size_t j = 0; j <= b.size; j++) {
            size_t best = (i + j) * EDIT;
            if (i > 0 && j > 0) {
                best = cost[i - 1][j - 1] + replacement_cost(a.data[i - 1], b.data[j - 1]);
                best = MIN(best, MIN(cost[i - 1][j], cost[i][j - 1]) + EDIT);
            }
            if (i > 1 && j > 1 && a.data[i - 1] == b.data[j - 2] &&
                a.data[i - 2] == b.data[j - 1]) {
                best = MIN(best, cost[i - 2][j - 2] + EDIT);
            }
            cost[i][j] = best;
        }
    }
    return cost[a.size][b.size];
}

void suggestion_offer(struct suggestion *suggestion, struct span candidate)
{
    size_t found = distance(suggestion->typed, candidate);
    if (suggestion->best.size == 0 || found < suggestion->distance) {
        suggestion->best = candidate;
        suggestion->distance = found;
    }
}

bool suggestion_is_close(const struct suggestion *suggestion)
{
    return suggestion->best.size > 0 &&
           suggestion->distance <= EDIT * (1 + suggestion->typed.size / 4);
}
