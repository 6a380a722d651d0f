#include "cli/job/progress_bar.h"

#include <stdio.h>
#include <time.h>

enum { BAR_WIDTH = 24 };

#define FIRST_DELAY 0.7
#define REFRESH_DELAY 0.1
#define MEGABYTE 1e6
#define ERASE_TO_LINE_END "\033[K"

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

struct progress_bar progress_bar_start(uint64_t total)
{
    double started = now();
    return (struct progress_bar){total, started, started + FIRST_DELAY, false};
}

/* The cursor is left at the start of the line, so that a message writes over the bar. */
static void draw(struct progress_bar *self, uint64_t done)
{
    double time = now();
    if (time < self->next || done == 0) {
        return;
    }
    self->next = time + REFRESH_DELAY;
    self->shown = true;
    double speed = (double)done / (time - self->started);
    if (done > self->total) {
        fprintf(stderr, "%.0f MB  %.1f MB/s" ERASE_TO_LINE_END "\r", (double)done / MEGABYTE,
                speed / MEGABYTE);
        return;
    }
    double share = (double)done / (double)self->total;
    unsigned long left = (unsigned long)((double)(self->total - done) / speed) + 1;
    fprintf(stderr, "[%-*.*s] %3.0f%%  %.1f MB/s  %lu:%02lu left" ERASE_TO_LINE_END "\r", BAR_WIDTH,
            (int)(share * BAR_WIDTH), "########################", share * 100, speed / MEGABYTE,
            left / 60, left % 60);
}

bool progress_bar_report(void *bar, uint64_t done)
{
    draw(bar, done);
    return true;
}

void progress_bar_erase(struct progress_bar *bar)
{
    if (bar->shown) {
        fputs(ERASE_TO_LINE_END, stderr);
        bar->shown = false;
    }
}
