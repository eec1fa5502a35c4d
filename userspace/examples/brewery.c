// SPDX-License-Identifier: GPL-2.0
/*
 * A brewery's mash tun. The sensor is a file of millidegrees. Build it with:
 *	cc brewery.c $(pkg-config --cflags --libs lcdterm) -o brewery
 */

#include <err.h>
#include <lcdterm.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const speeds[] = { "Off", "Slow", "Fast", NULL };
static const struct lcdterm_item items[] = {
	{ LCDTERM_READING, "mash", "Mash", .unit = "°C", .stale_ms = 10000 },
	{ LCDTERM_ALERT, "hot" },
	{ LCDTERM_MENU, "control", "Control" },
	{ LCDTERM_NUMBER, "target", "Target", "control", "66", "°C", "20", "100", "0.5" },
	{ LCDTERM_SWITCH, "heater", "Heater", "control" },
	{ LCDTERM_CHOICE, "pump", "Pump", "control", .choices = speeds },
	{ LCDTERM_ACTION, "drain", "Drain", "control", .confirm = "Drain the tun?" },
	{ LCDTERM_TIME, "start", "Start at", .value = "06:00" },
	{ LCDTERM_MENU, "service", "Service", .value = "2468" },
	{ LCDTERM_IPV4, "address", "Address", "service", "192.168.1.20" },
	{ LCDTERM_PASSWORD, "wifi", "Wi-Fi key", "service", .min_length = 8, .max_length = 63 },
};

static int check(int result)
{
	if (result < 0)
		errx(EXIT_FAILURE, "%s", lcdterm_error());
	return result;
}

static void measure(struct lcdterm_panel *panel)
{
	FILE *sensor = fopen(getenv("SENSOR") ?: "/tmp/mash", "r");
	char text[16];
	int milli;

	if (sensor && fscanf(sensor, "%d", &milli) == 1) {
		snprintf(text, sizeof(text), "%.1f", milli / 1000.0);
		check(lcdterm_panel_set(panel, "mash", text));
		check(lcdterm_panel_set(panel, "hot", milli > 80000 ? "Too hot!" : ""));
	}
	if (sensor)
		fclose(sensor);
}

int main(void)
{
	struct lcdterm_panel *panel = lcdterm_panel_new();
	struct lcdterm_event event;

	for (size_t i = 0; i < sizeof(items) / sizeof(*items); i++)
		check(panel ? lcdterm_panel_add(panel, &items[i]) : -1);
	check(lcdterm_panel_set_home(panel, "{mash}\t{%H:%M}\nSet {target}"));
	check(lcdterm_panel_load(panel, "/var/tmp/brewery.conf"));
	check(lcdterm_panel_open(panel, NULL));
	for (;; fflush(stdout), measure(panel)) {
		if (!check(lcdterm_panel_wait(panel, 1000, &event)))
			continue;
		if (event.type == LCDTERM_CHANGED && strcmp(event.name, "wifi"))
			printf("%s is %s\n", event.name, event.value);
		else if (event.type == LCDTERM_CHOSEN)
			puts("draining");
		else if (event.type == LCDTERM_PROBLEM)
			warnx("%s", event.value);
	}
}
