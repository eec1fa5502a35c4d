// SPDX-License-Identifier: GPL-2.0
/* info and doctor. */

#include <err.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "commands.h"
#include "device.h"
#include "roms.h"

#define MAX_PATTERN_COLS 40
#define MAX_PATTERN_MS	5000
/* A screen waits for 2 s at most for a pause between keys. */
#define APPEAR_WITHIN_MS 2500
#define LOOK_EVERY_MS	100

static const struct {
	const char *name;
	const char *advice;
} counters[] = {
	{ "bus_errors", "The display did not answer. Check its power and wires, and see dmesg." },
	{ "repairs", "The display was garbled and has been repaired. Look for noise or dips." },
	{ "keypad_errors", "The keypad's expander did not answer. Check its power and wires." },
	{ "keys_ambiguous", "Keys held together could not be told apart. Diodes avoid that." },
	{ "keys_overflowed", "Keys were lost while the system was too busy to take them." },
	{ "keys_refused", "Keys were not allowed in an entry, or it was full. No fault." },
	{ "lines_dropped", "Typed lines were never read. Is the application running?" },
};

static void print_info(const struct device *device)
{
	static const char *const modes[] = { "default", "screen", "line", "raw", "ignore" };
	const struct lcdterm_info *info = &device->info;

	printf("device: %s\n", device->path);
	printf("columns: %u\nrows: %u\n", info->cols, info->rows);
	if (info->width)
		printf("pixels: %ux%u%s\n", info->width, info->height,
		       info->flags & LCDTERM_HAS_COLOUR ? ", red and green" : "");
	printf("backlight: %s\n", info->flags & LCDTERM_HAS_BACKLIGHT ? "yes" : "no");
	if (info->keypad_rows)
		printf("keypad: %ux%u\n", info->keypad_rows, info->keypad_cols);
	else
		puts("keypad: none");
	printf("mode: %s\n", info->mode <= LCDTERM_MODE_IGNORE ? modes[info->mode] : "unknown");
	if (info->keypad_read)
		printf("keypad read: %s\n",
		       info->keypad_read == LCDTERM_READ_IN_THREAD ? "thread" : "top half");
	if (info->inputs)
		printf("input devices: %u\n", info->inputs);
}

int run_info(const struct options *options)
{
	struct device device;

	device_open(&device, options->device);
	print_info(&device);
	return EXIT_SUCCESS;
}

/* U and * are each other's inverse, so a stuck or swapped data line shows. */
static void show_pattern(struct device *device)
{
	const struct lcdterm_info *info = &device->info;
	/* An LED matrix scrolls its one long row past. */
	unsigned int cols = info->cols > MAX_PATTERN_COLS ? MAX_PATTERN_COLS / 4 : info->cols;

	puts("\nThe display should show:");
	fputs("\033c\033[L+", device->out);
	for (unsigned int row = 0; row < info->rows; row++) {
		for (unsigned int col = 0; col < cols; col++) {
			int character = !col ? '1' + row : col == cols - 1 ? '|' :
					col < 5 ? "U*"[col % 2] : 'A' + (row + col - 5) % 26;

			putc(character, device->out);
			putchar(character);
		}
		putchar('\n');
	}
	device_send(device);
}

static void name_keys(struct device *device, unsigned int timeout_ms)
{
	int key;

	printf("\nPress each key. This ends %g s after the last.\n", timeout_ms / 1000.0);
	while (!fflush(stdout) && (key = device_read_key(device)) != KEY_TIMED_OUT) {
		printf("key: %s\n", key_name(key));
		fprintf(device->out, "\f%s", key_name(key));
		device_send(device);
	}
}

/* With no keys to wait for, the pattern needs time to be seen before the ROM's sample. */
static void hold_pattern(struct device *device, unsigned int timeout_ms)
{
	fflush(stdout);
	fsync(device->fd);
	poll(NULL, 0, timeout_ms < MAX_PATTERN_MS ? timeout_ms : MAX_PATTERN_MS);
}

static void explain_counters(const struct device *device)
{
	puts("\nCounters:");
	for (size_t i = 0; i < sizeof(counters) / sizeof(*counters); i++) {
		unsigned long count;
		char name[64], path[128];
		FILE *file;

		snprintf(name, sizeof(name), "counters/%s", counters[i].name);
		check(lcdterm_sysfs_path(device->terminal, name, path, sizeof(path)));
		file = fopen(path, "r");
		if (!file || fscanf(file, "%lu", &count) != 1)
			err(EXIT_FAILURE, "%s", path);
		fclose(file);
		printf("%s: %lu\n", counters[i].name, count);
		if (count)
			printf("    %s\n", counters[i].advice);
	}
}

static bool comes_on_show(const struct device *device)
{
	struct lcdterm_state state;

	for (int ms = 0; ms < APPEAR_WITHIN_MS; ms += LOOK_EVERY_MS) {
		check(lcdterm_get_state(device->terminal, &state));
		if (state.flags & LCDTERM_STATE_ON_SHOW)
			return true;
		poll(NULL, 0, LOOK_EVERY_MS);
	}
	return false;
}

/* Takes the keys. Returns NULL, or else why the display cannot be tested now. */
static const char *take_over(struct device *device, unsigned int timeout_ms)
{
	struct lcdterm_entry entry = { .mode = LCDTERM_MODE_RAW, .timeout_ms = timeout_ms };

	if (!device_try_to_claim(device, &entry))
		return "A program is waiting for a PIN or a password, so the display and the keys are not tested.";
	if (!comes_on_show(device))
		return "Another program's screen is on show, so the display and the keys are not tested.\n"
		       "To test them over it: sudo lcdtermctl run --level alert -- lcdtermctl doctor";
	return NULL;
}

int run_doctor(const struct options *options)
{
	unsigned int timeout_ms = options->timeout_ms ?: 10000;
	struct device device;
	const char *obstacle;

	device_open(&device, options->device);
	print_info(&device);
	obstacle = take_over(&device, timeout_ms);
	if (obstacle) {
		printf("\n%s\n", obstacle);
		explain_counters(&device);
		return EXIT_SUCCESS;
	}

	show_pattern(&device);
	if (device_has_keys(&device))
		name_keys(&device, timeout_ms);
	else if (has_rom(&device))
		hold_pattern(&device, timeout_ms);
	fsync(device.fd);
	explain_counters(&device);
	show_rom_sample(&device);
	device_show(&device);
	return EXIT_SUCCESS;
}
