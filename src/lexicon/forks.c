#include "lexicon/forks.h"

#include "lexicon/spellings.h"

/* Past this many ways, 8 MiB, the forks are all forgotten. */
enum { MOST_WAYS = 1 << 19 };

struct fork forks_add(struct forks *forks, const struct alphabet *alphabet,
                      const struct dictionary *dictionary, struct bin_reader *reader,
                      uint32_t count)
{
    if (forks->ways.count > MOST_WAYS) {
        table_clear(&forks->numbers);
        forks->all.count = forks->ways.count = 0;
    }
    table_put(&forks->numbers, (uintptr_t)(reader->bytes + reader->at), (uint32_t)forks->all.count);
    struct fork fork = {.first_way = (uint32_t)forks->ways.count};
    vector_reserve(&forks->unsorted, count);
    vector_reserve(&forks->ways, forks->ways.count + count);
    for (uint32_t i = 0; i < count; i++) {
        struct dictionary_transition transition = dictionary_read_transition(dictionary, reader);
        uint8_t sign = lookup_sign(alphabet, spellings_letter(dictionary, transition.character));
        forks->unsorted.items[i] = (struct fork_way){transition, sign};
        fork.signs |= (uint64_t)1 << sign;
    }
    uint32_t last[LOOKUP_SIGNS];
    uint64_t placed = 0;
    uint32_t spare = fork.first_way + (uint32_t)__builtin_popcountll(fork.signs);
    for (uint32_t i = 0; i < count; i++) {
        uint8_t sign = (uint8_t)forks->unsorted.items[i].same_sign;
        uint32_t way = fork_way_of(fork, sign);
        if ((placed >> sign & 1) != 0) {
            way = forks->ways.items[last[sign]].same_sign = spare++;
        }
        forks->ways.items[way] = (struct fork_way){forks->unsorted.items[i].transition, NONE};
        last[sign] = way;
        placed |= (uint64_t)1 << sign;
    }
    forks->ways.count += count;
    vector_push(&forks->all, fork);
    return fork;
}

void forks_free(struct forks *forks)
{
    table_free(&forks->numbers);
    vector_free(&forks->all);
    vector_free(&forks->ways);
    vector_free(&forks->unsorted);
}
