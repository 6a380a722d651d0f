#include "unitex/outputs.h"

bool outputs_commit(struct writer *const *writers, size_t count, struct error *error)
{
    return outputs_end(writers, count, true, error);
}

bool outputs_end(struct writer *const *writers, size_t count, bool done, struct error *error)
{
    for (size_t i = 0; done && i < count; i++) {
        if (writers[i]->path != NULL) {
            writer_flush(writers[i]);
            done = writers[i]->failure == 0 || writer_commit(writers[i], error);
        }
    }
    for (size_t i = 0; i < count; i++) {
        done = done && (writers[i]->path == NULL || writer_commit(writers[i], error));
        writer_abandon(writers[i]);
    }
    return done;
}
