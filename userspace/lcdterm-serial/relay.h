/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RELAY_H
#define RELAY_H

#include "pty.h"
#include "terminal.h"

/* Carries text one way and keys the other, until @stop_fd is readable. */
void relay_run(struct terminal *terminal, struct pty *pty, unsigned int double_press_ms,
	       int stop_fd);

#endif
