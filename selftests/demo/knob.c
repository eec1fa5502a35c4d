// SPDX-License-Identifier: GPL-2.0
/* Turns and pushes a rotary encoder, which is three switches of the board. */

#include "demo.h"

#define PHASE_A		'A'
#define PHASE_B		'B'
#define BUTTON		'C'

#define LOOK_EVERY_NS	MS
/* So many looks without a reading mean that no driver is there. */
#define MAX_LOOKS	2000

int knob_position;

bool has_knob(void)
{
	return keypad_shape() == BOARD_KEY(1, 3);
}

/* Waits for the driver to read its lines, so that a busy host loses no step. */
static void move(char contact, bool closed)
{
	uint64_t reads = stats().reads + (contact == BUTTON ? 1 : 2);

	move_poles(1, contact, POLE_BOTH, closed);
	start_playing();
	for (int looks = 0; looks < MAX_LOOKS && stats().reads < reads; looks++)
		sleep_ns(LOOK_EVERY_NS);
}

static void step(char leading, char trailing)
{
	move(leading, true);
	move(trailing, true);
	move(leading, false);
	move(trailing, false);
}

/* Only PUSH can be held; a step is over at once. */
void work_knob(char legend, uint64_t held_ns)
{
	if (legend == PUSH) {
		move(BUTTON, true);
		sleep_ns(held_ns);
		move(BUTTON, false);
	} else if (legend == UP) {
		step(PHASE_A, PHASE_B);
		knob_position++;
	} else {
		step(PHASE_B, PHASE_A);
		knob_position--;
	}
}
