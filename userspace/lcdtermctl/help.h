/* SPDX-License-Identifier: GPL-2.0 */
/* Explains the command line. */
#ifndef HELP_H
#define HELP_H

#include "options.h"

/* Describes @only, or every command if it is NULL. */
void print_help(const struct command *only);

#endif
