// SPDX-License-Identifier: GPL-2.0
/* What the rest of the system feels: interrupts held off, and wake-ups while idle. */

#include "bench.h"

/* An idle guest's own wake-ups vary by some tens from one minute to the next. */
#define IDLE_MINUTES	10

static void irqs_off(const char *rig, const char *keys)
{
	start(rig);
	down(5 * MS, keys[0]);
	down(8 * MS, keys[1]);
	up(4 * MS, keys[0]);
	up(MS, keys[1]);
	start_playing();
	knob(KNOB_WATCH_IRQS_OFF, 1);
	sleep_ns(35 * MS);
	knob(KNOB_WATCH_IRQS_OFF, 0);
	report("irqs_off", rig, stats().irqs_off_ns / 1e3);
	finish();
}

static void idle(const char *what)
{
	long before = timer_interrupts();
	uint64_t busy = busy_ns();

	sleep_ns(IDLE_MINUTES * 60000 * MS);
	report("idle", what, (double)(timer_interrupts() - before) / IDLE_MINUTES);
	report("idle_cpu", what, (busy_ns() - busy) / 1e3 / IDLE_MINUTES);
}

void interrupts(void)
{
	/* What the boot has left to do is over by then. */
	sleep_ns(120000 * MS);
	idle("alone");
	start("lit");
	idle("repairing");
	write_file(SYSFS "/repair_interval_ms", "0");
	idle("not_repairing");
	finish();

	irqs_off("original", "AH");
	irqs_off("membrane", "15");
	irqs_off("big", "AJ");
	irqs_off("long_cable", "15");
}
