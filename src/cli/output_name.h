/* The name of a result must not promise a format that lacis does not write. */
#ifndef LACIS_CLI_OUTPUT_NAME_H
#define LACIS_CLI_OUTPUT_NAME_H

#include "base/arguments.h"

/* Checks the value of -o, if there is one. */
bool output_name_check(const struct arguments *arguments, struct error *error);

#endif
