#include "io/receipt.h"

#include "io/file.h"
#include "io/fingerprint.h"
#include "io/path.h"
#include "io/writer.h"

#include <inttypes.h>
#include <unistd.h>

#define RECEIPT_START "lacis-receipt 1 "
#define ATTRIBUTE "user.lacis.receipt"

#if defined(__linux__)
#include <sys/xattr.h>
#define get_attribute(path, value, size) getxattr(path, ATTRIBUTE, value, size)
#define set_attribute(path, value, size) setxattr(path, ATTRIBUTE, value, size, 0)
#elif defined(__APPLE__)
#include <sys/xattr.h>
#define get_attribute(path, value, size) getxattr(path, ATTRIBUTE, value, size, 0, 0)
#define set_attribute(path, value, size) setxattr(path, ATTRIBUTE, value, size, 0, 0)
#else
#define get_attribute(path, value, size) (-1)
#define set_attribute(path, value, size) (-1)
#endif

enum { LONGEST_RECEIPT = 128 };

static char *hidden_path(const char *result)
{
    return memory_format("%.*s.%s.lacis", SPAN_ARGUMENTS(path_folder(result)),
                         path_name(result).data);
}

static char *spell(uint64_t run, struct stamp stamp)
{
    return memory_format(RECEIPT_START "%" PRIu64 " %" PRIu64 " %" PRIu64 "\n", run, stamp.size,
                         stamp.modified);
}

static void read_receipt(const char *result, struct buffer *receipt)
{
    ssize_t size = get_attribute(result, buffer_reserve(receipt, LONGEST_RECEIPT), LONGEST_RECEIPT);
    if (size > 0) {
        receipt->size = (size_t)size;
        return;
    }
    char *path = hidden_path(result);
    struct file file;
    struct error ignored;
    if (file_is_regular(path) && file_read_bytes(&file, path, 0, &ignored)) {
        buffer_add(receipt, file.content);
        file_close(&file);
    }
    free(path);
}

enum receipt_verdict receipt_check(const char *result, uint64_t run)
{
    struct stamp stamp;
    if (!stamp_take(&stamp, result)) {
        return RECEIPT_NO_RESULT;
    }
    struct buffer receipt = {0};
    read_receipt(result, &receipt);
    char *whole = spell(run, stamp);
    char *start = memory_format(RECEIPT_START "%" PRIu64 " ", run);
    enum receipt_verdict verdict = RECEIPT_MISSING;
    if (span_is(buffer_span(&receipt), whole)) {
        verdict = RECEIPT_FITS;
    } else if (span_starts_with(buffer_span(&receipt), start)) {
        verdict = RECEIPT_EDITED;
    } else if (span_starts_with(buffer_span(&receipt), RECEIPT_START)) {
        verdict = RECEIPT_OF_OTHER_RUN;
    }
    free(start);
    free(whole);
    buffer_free(&receipt);
    return verdict;
}

void receipt_issue(const char *result, uint64_t run, bool may_add_file)
{
    struct stamp stamp;
    if (!stamp_take(&stamp, result)) {
        return;
    }
    char *receipt = spell(run, stamp);
    if (set_attribute(result, receipt, strlen(receipt)) == 0 || !may_add_file) {
        receipt_withdraw(result);
    } else {
        char *path = hidden_path(result);
        struct error ignored;
        (void)writer_save(path, (struct text_format){0}, span_of(receipt), &ignored);
        free(path);
    }
    free(receipt);
}

/* An attribute has gone with the file that was replaced. */
void receipt_withdraw(const char *result)
{
    char *path = hidden_path(result);
    unlink(path);
    free(path);
}
