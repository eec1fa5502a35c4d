/* SPDX-License-Identifier: GPL-2.0 */
/* The LED triggers lcdterm-key and lcdterm-bell, which all terminals share. */
#ifndef LCDTERM_FEEDBACK_H
#define LCDTERM_FEEDBACK_H

enum feedback { FEEDBACK_KEY, FEEDBACK_BELL, FEEDBACK_KINDS };

/* Process context. */
void feedback_init(void);
void feedback_exit(void);
void feedback_pulse(enum feedback kind);
void feedback_silence(void);

#endif
