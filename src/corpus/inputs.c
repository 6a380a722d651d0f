#include "corpus/inputs.h"

#include "io/folder.h"
#include "io/path.h"

#include <unistd.h>

struct input_listing {
    struct inputs *inputs;
    struct stat result; /* zeroed if there is none yet */
};

static uint64_t identity_of(const struct stat *status)
{
    return hash_combine(hash_combine(0, (uint64_t)status->st_dev), status->st_ino);
}

static void add_file(struct inputs *inputs, const char *path, const char *relative,
                     const struct stat *status)
{
    struct stamp stamp = {0};
    if (S_ISREG(status->st_mode)) {
        stamp = stamp_of(status);
        table_put(&inputs->by_identity, identity_of(status), (uint32_t)inputs->list.count);
    }
    vector_push(&inputs->list, (struct input){.name = path,
                                              .relative = relative,
                                              .number = inputs->list.count,
                                              .size = stamp.size,
                                              .stamp = stamp,
                                              .identity = identity_of(status)});
}

static bool is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_mode != 0 && a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* A link to a folder may lead anywhere, and a pipe or a device may never end. */
static bool is_left_out(const struct folder_entry *entry, const struct stat *result)
{
    struct stat link;
    if (path_name(entry->path).data[0] == '.' || is_same_file(&entry->status, result)) {
        return true;
    }
    if (S_ISDIR(entry->status.st_mode)) {
        return lstat(entry->path, &link) == 0 && S_ISLNK(link.st_mode);
    }
    return (entry->status.st_mode != 0 && !S_ISREG(entry->status.st_mode)) ||
           (path_has_extension(entry->path, INDEX_EXTENSION) && pages_recognise(entry->path));
}

static bool add_entry(void *context, const struct folder_entry *entry)
{
    struct input_listing *listing = context;
    if (entry->failure == 0 && is_left_out(entry, &listing->result)) {
        return false;
    }
    if (entry->failure != 0 || !S_ISDIR(entry->status.st_mode)) {
        const char *path = arena_copy(&listing->inputs->names, span_of(entry->path)).data;
        add_file(listing->inputs, path, path + (entry->relative - entry->path), &entry->status);
    }
    return true;
}

static struct stat status_of(const char *path, int descriptor)
{
    struct stat status;
    bool known = (path != NULL ? stat(path, &status) : fstat(descriptor, &status)) == 0;
    return known ? status : (struct stat){0};
}

bool inputs_add(struct inputs *inputs, const char *path, const char *result)
{
    struct input_listing listing = {inputs, status_of(result, STDOUT_FILENO)};
    bool piped = strcmp(path, "-") == 0;
    struct stat status = status_of(piped ? NULL : path, STDIN_FILENO);
    if (!piped && S_ISDIR(status.st_mode)) {
        inputs->has_folder = true;
        folder_walk(path, add_entry, &listing);
        return true;
    }
    if (result == NULL && S_ISREG(status.st_mode) && is_same_file(&status, &listing.result)) {
        return false;
    }
    const char *kept = arena_copy(&inputs->names, span_of(path)).data;
    add_file(inputs, kept, path_name(kept).data, piped ? &(struct stat){0} : &status);
    return true;
}

const struct input *inputs_find(const struct inputs *inputs, const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        return NULL;
    }
    uint32_t found = table_get(&inputs->by_identity, identity_of(&status));
    return found != NONE ? &inputs->list.items[found] : NULL;
}

void inputs_guard(struct inputs *inputs, const char *path, size_t rank)
{
    struct stat status;
    if (stat(path, &status) == 0) {
        table_put(&inputs->by_identity, identity_of(&status), (uint32_t)rank);
    }
}

void inputs_guard_all(struct inputs *inputs, const struct inputs *others, size_t rank)
{
    for (size_t i = 0; i < others->list.count; i++) {
        table_put(&inputs->by_identity, others->list.items[i].identity,
                  (uint32_t)MIN(rank + i, inputs->list.count - 1));
    }
}

void inputs_free(struct inputs *inputs)
{
    for (size_t i = 0; i < inputs->indexes.count; i++) {
        index_close(inputs->indexes.items[i]);
    }
    vector_free(&inputs->indexes);
    vector_free(&inputs->list);
    table_free(&inputs->by_identity);
    arena_free(&inputs->names);
}
