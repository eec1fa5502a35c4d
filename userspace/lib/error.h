/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LIB_ERROR_H
#define LIB_ERROR_H

/* Sets errno to @number and the text of lcdterm_error(). Returns -@number. */
int fail_with(int number, const char *format, ...) __attribute__((format(printf, 2, 3)));
int fail_for_memory(void);

/* Frees a string that may be a secret, or NULL. */
void free_wiped(char *text);

#endif
