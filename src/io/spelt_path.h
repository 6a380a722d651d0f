/* Finds a file that another file names. Windows and macOS take no notice of case, nor macOS of how
 * accents are composed, so graphs and lists made there often spell a name otherwise than the disk.
 */
#ifndef LACIS_IO_SPELT_PATH_H
#define LACIS_IO_SPELT_PATH_H

/* `path` if it exists, or else one that differs only in case and in the composition of accents, or
 * NULL. The caller frees it. */
char *spelt_path_find(const char *path);

#endif
