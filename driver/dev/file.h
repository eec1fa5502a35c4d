/* SPDX-License-Identifier: GPL-2.0 */
/* Opening a terminal as a file. */
#ifndef LCDTERM_FILE_H
#define LCDTERM_FILE_H

struct file;
struct terminal;

int terminal_file_open(struct file *file, struct terminal *terminal);

#endif
