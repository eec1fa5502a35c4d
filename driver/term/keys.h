/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDTERM_KEYS_H
#define LCDTERM_KEYS_H

/* A key is one byte: its ASCII character, or one of these. */
#define LCDTERM_KEY_HOME	0x01
#define LCDTERM_KEY_LEFT	0x02
#define LCDTERM_KEY_DELETE	0x04
#define LCDTERM_KEY_END		0x05
#define LCDTERM_KEY_RIGHT	0x06
#define LCDTERM_KEY_BACKSPACE	0x08
#define LCDTERM_KEY_ENTER	0x0a
#define LCDTERM_KEY_CLEAR	0x0c
#define LCDTERM_KEY_DOWN	0x0e
#define LCDTERM_KEY_UP		0x10
#define LCDTERM_KEY_ESCAPE	0x1b

#endif
