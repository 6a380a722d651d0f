#include "corpus/inputs.h"

#include "io/path.h"

#include <dirent.h>
#include <sys/stat.h>

typedef VECTOR(const char *) path_vector;

static int compare_backwards(const void *a, const void *b)
{
    return strcmp(*(const char *const *)b, *(const char *const *)a);
}

/* Pushes the folder's entries so that they pop in order. */
static bool push_entries(struct inputs *inputs, const char *folder, path_vector *pending)
{
    DIR *listing = opendir(folder);
    if (listing == NULL) {
        return false;
    }
    size_t first = pending->count;
    for (const struct dirent *entry; (entry = readdir(listing)) != NULL;) {
        if (entry->d_name[0] != '.') {
            char *path = path_join(span_of(folder), entry->d_name);
            vector_push(pending, arena_copy(&inputs->names, span_of(path)).data);
            free(path);
        }
    }
    closedir(listing);
    qsort(pending->items + first, pending->count - first, sizeof(const char *), compare_backwards);
    return true;
}

static uint64_t identity_of(const struct stat *status)
{
    return hash_combine(hash_combine(0, status->st_dev), status->st_ino);
}

static void add_file(struct inputs *inputs, const char *path, const char *relative,
                     const struct stat *status)
{
    uint64_t size = 0;
    if (S_ISREG(status->st_mode)) {
        size = (uint64_t)status->st_size;
        table_put(&inputs->by_identity, identity_of(status), (uint32_t)inputs->list.count);
    }
    vector_push(&inputs->list, (struct input){.name = path,
                                              .relative = relative,
                                              .number = inputs->list.count,
                                              .size = size});
}

/* A link to a folder may lead back up, and a pipe or a device may never end. */
static bool is_left_out(const char *path, const struct stat *status, const struct stat *except)
{
    struct stat link;
    if (identity_of(status) == identity_of(except)) {
        return true;
    }
    if (S_ISDIR(status->st_mode)) {
        return lstat(path, &link) == 0 && S_ISLNK(link.st_mode);
    }
    return !S_ISREG(status->st_mode);
}

static void add_folder(struct inputs *inputs, const char *folder, const char *except)
{
    struct stat excepted = {0};
    if (except != NULL && stat(except, &excepted) != 0) {
        excepted = (struct stat){0};
    }
    path_vector pending = {0};
    vector_push(&pending, folder);
    while (pending.count > 0) {
        const char *path = vector_pop(&pending);
        const char *relative = path + strlen(folder);
        struct stat status = {0};
        if (stat(path, &status) == 0 && path != folder && is_left_out(path, &status, &excepted)) {
            continue;
        }
        if (!S_ISDIR(status.st_mode) || !push_entries(inputs, path, &pending)) {
            add_file(inputs, path, relative + strspn(relative, "/"), &status);
        }
    }
    vector_free(&pending);
}

void inputs_add(struct inputs *inputs, const char *path, const char *except)
{
    const char *kept = arena_copy(&inputs->names, span_of(path)).data;
    struct stat status = {0};
    if (strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        inputs->has_folder = true;
        add_folder(inputs, kept, except);
    } else {
        add_file(inputs, kept, path_name(kept).data, &status);
    }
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

void inputs_free(struct inputs *inputs)
{
    vector_free(&inputs->list);
    table_free(&inputs->by_identity);
    arena_free(&inputs->names);
}
