/* For a program's main(), never for the library: sets the C library's heap up for a short run.
 *
 * Most of a short run can go on page faults. So the heap is kept in one piece, given huge pages
 * where the system has them, and never shrunk. */
#ifndef LACIS_BASE_HEAP_H
#define LACIS_BASE_HEAP_H

void heap_prepare(void);

#endif
