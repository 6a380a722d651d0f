/* A line on standard error that shows how far a long run has come. Start from progress_bar_start.
 */
#ifndef LACIS_CLI_JOB_PROGRESS_BAR_H
#define LACIS_CLI_JOB_PROGRESS_BAR_H

#include <stdbool.h>
#include <stdint.h>

struct progress_bar {
    uint64_t total; /* bytes; 0 when that is not known */
    double started, next;
    bool shown;
};

struct progress_bar progress_bar_start(uint64_t total);
/* Fits struct progress. */
bool progress_bar_report(void *bar, uint64_t done);
void progress_bar_erase(struct progress_bar *bar);

#endif
