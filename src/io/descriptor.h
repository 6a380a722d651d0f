/* Reads and writes that go on after a signal, and wait for a descriptor that does not block, such
 * as a pipe that Node.js or ssh has handed down. They return what read and write do. */
#ifndef LACIS_IO_DESCRIPTOR_H
#define LACIS_IO_DESCRIPTOR_H

#include <sys/types.h>

ssize_t descriptor_read(int descriptor, void *bytes, size_t size);
ssize_t descriptor_write(int descriptor, const void *bytes, size_t size);

#endif
