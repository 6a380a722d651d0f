/* A receipt says which run made a result, so that a later run can tell whether to make it again.
 *
 * It is one line, "lacis-receipt 1 RUN SIZE MODIFIED": the run's digest and the result's stamp, in
 * decimal. It is kept in the result's extended attribute "user.lacis.receipt", or on a file system
 * that has none, in a hidden file ".NAME.lacis" beside the result. */
#ifndef LACIS_IO_RECEIPT_H
#define LACIS_IO_RECEIPT_H

#include <stdbool.h>
#include <stdint.h>

enum receipt_verdict {
    RECEIPT_NO_RESULT,
    RECEIPT_MISSING,
    RECEIPT_OF_OTHER_RUN,
    RECEIPT_EDITED, /* this run made the result, which has been written to since */
    RECEIPT_FITS,
};

enum receipt_verdict receipt_check(const char *result, uint64_t run);
/* For a result that has just been committed. The hidden file is made only if `may_add_file`.
 * Failing is harmless: a result with no receipt is made again. */
void receipt_issue(const char *result, uint64_t run, bool may_add_file);
/* For a result that has just been replaced by one which must not be relied on. */
void receipt_withdraw(const char *result);

#endif
