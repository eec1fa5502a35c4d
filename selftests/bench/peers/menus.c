// SPDX-License-Identifier: GPL-2.0
/* A key in the menu of "lcdtermctl panel", and in LCDd's on the same terminal; and each at rest. */

#include <err.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../meters.h"
#include "support/rig.h"
#include "first-transfer.h"
#include "menus.h"

#define SAMPLES		21
#define MIN_PRESS_US	2000
/* As in peers.c, the samples meet LCDd's beat at every phase. */
#define PERIOD_NS	(500 * MS + 125 * MS / SAMPLES)
#define REST_SECONDS	60

static const char description[] =
	"idle: 0\n"
	"items:\n"
	"- {number: target, min: 20, max: 100, step: 0.5, unit: C}\n"
	"- {switch: heater}\n";

static long field_of(pid_t process, const char *file, const char *name)
{
	const char *text = read_file(format("/proc/%d/%s", process, file));
	const char *line = text ? strstr(text, format("\n%s:", name)) : NULL;

	if (!line)
		errx(1, "cannot read %s of process %d", name, process);
	return atol(strchr(line, ':') + 1);
}

static pid_t launch(const char *command)
{
	pid_t child = fork();

	if (!child) {
		execlp("sh", "sh", "-c", format("exec %s </dev/null >/dev/null", command), NULL);
		err(1, "sh");
	}
	sleep_ns(4000 * MS);
	return child;
}

/* The time runs from the key's first contact to the first transfer of its effect. */
static void time_keys(const char *who)
{
	double delays[SAMPLES];

	for (int i = 0; i < SAMPLES; i++) {
		struct board_glass before = look(), after;

		first_transfer_watch();
		type(i % 2 ? "2" : "8");
		sleep_ns(PERIOD_NS);
		after = look();
		if (!memcmp(before.codes, after.codes, sizeof(after.codes)))
			errx(1, "a key has not changed the menu of %s", who);
		delays[i] = (first_transfer_ns() - stats().pressed_ns) / 1e3 - MIN_PRESS_US;
	}
	printf("figure %s.menu_key %.1f\n", who, median(delays, SAMPLES));
}

static void watch_rest(const char *who, pid_t process)
{
	long wakes = field_of(process, "status", "voluntary_ctxt_switches");

	sleep_ns(REST_SECONDS * 1000 * MS);
	printf("figure %s.menu_wakes %ld\n", who, field_of(process, "status", "voluntary_ctxt_switches") - wakes);
	printf("figure %s.menu_data %ld\n", who, field_of(process, "smaps_rollup", "Anonymous"));
	kill(process, SIGKILL);
	waitpid(process, NULL, 0);
}

void compare_menus(void)
{
	pid_t process;

	start("panel");
	bounce_us = 0;
	if (write_file(SYSFS "/repair_interval_ms", "0") || write_file("/tmp/panel.yaml", description))
		errx(1, "cannot prepare the panel");
	process = launch("lcdtermctl panel /tmp/panel.yaml");
	time_keys("lcdterm");
	watch_rest("lcdterm", process);

	/* Its heartbeat would be drawn between the keys. */
	shell("sed 's/^.server.$/&\\nHeartbeat=off\\nTitleSpeed=0/' /etc/lcdterm/LCDd.conf >/tmp/own.conf;"
	      "lcdterm-serial -l /tmp/port --lcdd-config /tmp/own.conf >/tmp/menu.conf;"
	      "lcdterm-serial -l /tmp/port --background >/dev/null 2>&1");
	process = launch("/debian/LCDd -f -r 1 -c /tmp/menu.conf");
	type("*");
	sleep_ns(1000 * MS);
	time_keys("lcdproc");
	watch_rest("lcdproc", process);
	shell("killall lcdterm-serial");
}
