#include "emit/report/sorter.h"

#include <errno.h>
#include <unistd.h>

enum { SMALLEST_READ = 1 << 12, LARGEST_READ = 1 << 18 };

/* The same in memory and on disk: the key, then the value, follow. */
struct record {
    size_t key_size, value_size;
};

struct sorter_entry {
    uint64_t prefix; /* the key's first bytes, which settle most comparisons in the cache */
    size_t serial;
    const struct record *record;
};

/* A sorted run, being read back. */
struct sorted_run {
    uint64_t next, end; /* what is still on disk */
    struct buffer bytes;
    size_t used;
    struct span key, value;
};

struct merger {
    int descriptor;
    size_t read_size;
    struct sorted_run *runs;
    id_vector heap; /* of the runs that have a record, the first to write on top */
};

static const char *spill_folder(void)
{
    const char *folder = getenv("TMPDIR");
    return folder != NULL && *folder != '\0' ? folder : "/tmp";
}

static bool spill_failed(struct error *error)
{
    error_describe_errno(error, spill_folder());
    return error_within(error, "sorting needs room on disk, in the folder that TMPDIR names");
}

static struct span key_of(const struct record *record)
{
    return (struct span){(const char *)(record + 1), record->key_size};
}

static int compare_entries(const void *left, const void *right)
{
    const struct sorter_entry *a = left;
    const struct sorter_entry *b = right;
    if (a->prefix != b->prefix) {
        return a->prefix < b->prefix ? -1 : 1;
    }
    int order = span_compare(key_of(a->record), key_of(b->record));
    return order != 0 ? order : (a->serial > b->serial) - (a->serial < b->serial);
}

static void sort_entries(struct sorter *sorter)
{
    if (sorter->entries.count > 1) {
        qsort(sorter->entries.items, sorter->entries.count, sizeof(struct sorter_entry),
              compare_entries);
    }
}

static bool open_spill(struct sorter *sorter)
{
    char *path = memory_format("%s/lacis-sort-XXXXXX", spill_folder());
    int descriptor = mkstemp(path);
    if (descriptor >= 0) {
        unlink(path);
        sorter->spill = fdopen(descriptor, "w");
        if (sorter->spill == NULL) {
            close(descriptor);
        }
    }
    free(path);
    return sorter->spill != NULL;
}

static bool spill_run(struct sorter *sorter, struct error *error)
{
    if (sorter->spill == NULL && !open_spill(sorter)) {
        return spill_failed(error);
    }
    sort_entries(sorter);
    for (size_t i = 0; i < sorter->entries.count; i++) {
        const struct record *record = sorter->entries.items[i].record;
        size_t size = sizeof *record + record->key_size + record->value_size;
        if (fwrite(record, size, 1, sorter->spill) != 1) {
            return spill_failed(error);
        }
        sorter->spilled += size;
    }
    vector_push(&sorter->run_ends, sorter->spilled);
    sorter->entries.count = 0;
    sorter->held = 0;
    arena_reset(&sorter->arena);
    return fflush(sorter->spill) == 0 || spill_failed(error);
}

bool sorter_add(struct sorter *sorter, struct span key, struct span value, struct error *error)
{
    size_t size = sizeof(struct record) + key.size + value.size;
    struct record *record = arena_take(&sorter->arena, size);
    *record = (struct record){key.size, value.size};
    memcpy(record + 1, key.data, key.size);
    memcpy((char *)(record + 1) + key.size, value.data, value.size);
    vector_push(&sorter->entries,
                (struct sorter_entry){span_head(key), sorter->entries.count, record});
    /* qsort may copy the entries. */
    sorter->held += size + 2 * sizeof(struct sorter_entry);
    return sorter->held < sorter->memory || spill_run(sorter, error);
}

/* Makes sure that `size` unused bytes of a run are in memory. */
static bool fill(const struct merger *merger, struct sorted_run *run, size_t size)
{
    if (run->bytes.size - run->used >= size) {
        return true;
    }
    if (run->used > 0) {
        run->bytes.size -= run->used;
        memmove(run->bytes.data, run->bytes.data + run->used, run->bytes.size);
        run->used = 0;
    }
    while (run->bytes.size < size) {
        size_t wanted = (size_t)MIN(MAX(size, merger->read_size), run->end - run->next);
        errno = EIO;
        ssize_t got = pread(merger->descriptor, buffer_reserve(&run->bytes, wanted), wanted,
                            (off_t)run->next);
        if (got > 0) {
            run->bytes.size += (size_t)got;
            run->next += (size_t)got;
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

static bool read_record(const struct merger *merger, struct sorted_run *run)
{
    struct record record;
    if (!fill(merger, run, sizeof record)) {
        return false;
    }
    memcpy(&record, buffer_span(&run->bytes).data + run->used, sizeof record);
    run->used += sizeof record;
    if (!fill(merger, run, record.key_size + record.value_size)) {
        return false;
    }
    run->key = (struct span){run->bytes.data + run->used, record.key_size};
    run->value = (struct span){run->key.data + record.key_size, record.value_size};
    run->used += record.key_size + record.value_size;
    return true;
}

/* Among equal keys the earlier run wins, which keeps the sort stable. */
static bool precedes(const struct merger *merger, uint32_t a, uint32_t b)
{
    int order = span_compare(merger->runs[a].key, merger->runs[b].key);
    return order != 0 ? order < 0 : a < b;
}

static void sift_down(struct merger *merger, size_t at)
{
    uint32_t *heap = merger->heap.items;
    for (size_t child; (child = 2 * at + 1) < merger->heap.count; at = child) {
        child += child + 1 < merger->heap.count && precedes(merger, heap[child + 1], heap[child]);
        if (!precedes(merger, heap[child], heap[at])) {
            return;
        }
        uint32_t parent = heap[at];
        heap[at] = heap[child];
        heap[child] = parent;
    }
}

static bool merge(struct merger *merger, const struct sorter *sorter, uint64_t most,
                  struct writer *writer)
{
    for (uint32_t i = 0; i < sorter->run_ends.count; i++) {
        merger->runs[i].next = i > 0 ? sorter->run_ends.items[i - 1] : 0;
        merger->runs[i].end = sorter->run_ends.items[i];
        if (!read_record(merger, &merger->runs[i])) {
            return false;
        }
        vector_push(&merger->heap, i);
    }
    for (size_t at = merger->heap.count / 2; at-- > 0;) {
        sift_down(merger, at);
    }
    for (; merger->heap.count > 0 && most > 0 && writer->failure == 0; most--) {
        struct sorted_run *run = &merger->runs[merger->heap.items[0]];
        writer_add(writer, run->value);
        if (run->next == run->end && run->used == run->bytes.size) {
            uint32_t last = vector_pop(&merger->heap);
            merger->heap.items[0] = last;
        } else if (!read_record(merger, run)) {
            return false;
        }
        sift_down(merger, 0);
    }
    return true;
}

bool sorter_write(struct sorter *sorter, uint64_t most, struct writer *writer, struct error *error)
{
    if (sorter->spill == NULL) {
        sort_entries(sorter);
        for (size_t i = 0; i < MIN(sorter->entries.count, most); i++) {
            const struct record *record = sorter->entries.items[i].record;
            writer_add(writer,
                       (struct span){key_of(record).data + record->key_size, record->value_size});
        }
        return true;
    }
    if (sorter->entries.count > 0 && !spill_run(sorter, error)) {
        return false;
    }
    arena_free(&sorter->arena);
    vector_free(&sorter->entries);
    size_t count = sorter->run_ends.count;
    size_t share = MIN(sorter->memory / 4 / count, LARGEST_READ);
    struct merger merger = {.descriptor = fileno(sorter->spill),
                            .read_size = MAX(share, SMALLEST_READ),
                            .runs = memory_zeroed(count, sizeof(struct sorted_run))};
    bool done = merge(&merger, sorter, most, writer) || spill_failed(error);
    for (size_t i = 0; i < count; i++) {
        buffer_free(&merger.runs[i].bytes);
    }
    free(merger.runs);
    vector_free(&merger.heap);
    return done;
}

void sorter_free(struct sorter *sorter)
{
    if (sorter->spill != NULL) {
        fclose(sorter->spill);
    }
    arena_free(&sorter->arena);
    vector_free(&sorter->entries);
    vector_free(&sorter->run_ends);
    *sorter = (struct sorter){0};
}
