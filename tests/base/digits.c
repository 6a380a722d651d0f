#include "harness.h"

#include <inttypes.h>

TEST(a_number_is_written_as_printf_writes_it)
{
    struct buffer out = {0};
    for (uint64_t power = 1, digits = 1; digits <= 20; power *= 10, digits++) {
        const uint64_t numbers[] = {power - 1, power, power + 9, power / 7 * 6, UINT64_MAX / power};
        for (size_t i = 0; i < COUNT_OF(numbers); i++) {
            out.size = 0;
            buffer_add_number(&out, numbers[i]);
            ck_assert_str_eq(buffer_string(&out), harness_format("%" PRIu64, numbers[i]));
        }
    }
    buffer_free(&out);
}
