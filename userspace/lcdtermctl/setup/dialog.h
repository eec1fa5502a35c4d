/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SETUP_DIALOG_H
#define SETUP_DIALOG_H

#include <stdbool.h>
#include <stddef.h>

/* Each asks until the answer is valid, and exits as cancelled at q or the end of the input. */

/* Enter alone is no. */
bool confirm(const char *question, ...) __attribute__((format(printf, 1, 2)));
/* Enter alone gives @fallback, unless that is negative. */
int ask_number(const char *question, int min, int max, int fallback);
/* Returns an index. */
size_t choose(const char *question, const char *const *choices, size_t count);

#endif
