#include "unitex/concord_rows.h"

bool concord_rows_sort(struct concord_rows *rows, const char *alphabet,
                       const struct decoding *decoding, struct error *error)
{
    (void)alphabet;
    (void)decoding;
    return error_set(error, ERROR_UNSUPPORTED, "--%.2s: lacis has no such order",
                     rows->options->order);
}
