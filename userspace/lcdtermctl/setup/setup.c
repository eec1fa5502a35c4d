// SPDX-License-Identifier: GPL-2.0
/* setup: from an unknown module on some I2C bus to a terminal that is there at every boot. */

#include <err.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../commands.h"
#include "bus.h"
#include "config-txt.h"
#include "dialog.h"
#include "files.h"
#include "identify.h"
#include "measure.h"
#include "trial.h"
#include "udev-rule.h"

/* The PCF8574 and both MCPs, then the PCF8574A and the LCDs with their own I2C. */
static const unsigned int addresses[] = {
	0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x27,
	0x38, 0x39, 0x3a, 0x3b, 0x3c, 0x3d, 0x3e, 0x3f,
};

struct candidate {
	struct place place;
	bool answered;
};

static void explain_taken(struct place place)
{
	const char *driver = realpath(compose("%s/driver", place_folder(place)), NULL);

	if (driver)
		printf("  0x%02x is skipped: the driver %s owns it\n", place.address,
		       strrchr(driver, '/') + 1);
	else
		printf("  0x%02x is skipped: the kernel already has a device there\n", place.address);
}

/* The driver of a Raspberry Pi's HDMI buses reports success for any empty write. */
static bool answers_everywhere(unsigned int bus)
{
	for (size_t i = 0; i < ARRAY_SIZE(addresses); i++)
		if (call_address((struct place){ bus, addresses[i] }) != PRESENT)
			return false;
	return true;
}

/* Returns how many it has put into @found. */
static size_t scan_bus(unsigned int bus, struct candidate *found)
{
	size_t count = 0;

	printf("i2c-%u (%s)\n", bus, bus_name(bus));
	if (answers_everywhere(bus)) {
		puts("  is skipped: every address answers, as on an HDMI bus or with SDA held low");
		return 0;
	}
	for (size_t i = 0; i < ARRAY_SIZE(addresses); i++) {
		struct place place = { bus, addresses[i] };
		enum presence presence = call_address(place);

		if (presence == TAKEN)
			explain_taken(place);
		else if (presence == PRESENT)
			printf("  0x%02x answers\n", place.address);
		else if (presence == UNKNOWN)
			printf("  0x%02x cannot be checked with this adapter\n", place.address);
		if (presence == PRESENT || presence == UNKNOWN)
			found[count++] = (struct candidate){ place, presence == PRESENT };
	}
	return count;
}

static int likeliest_first(const void *first, const void *second)
{
	const struct candidate *a = first, *b = second;

	if (a->answered != b->answered)
		return b->answered - a->answered;
	if (a->place.bus != b->place.bus)
		return (int)a->place.bus - (int)b->place.bus;
	return (int)a->place.address - (int)b->place.address;
}

/* A negative @only means every bus. */
static size_t scan(long only, struct candidate **found)
{
	unsigned int *buses;
	size_t bus_count = list_buses(&buses), count = 0;

	if (only >= 0 && !exists(compose("/dev/i2c-%ld", only)))
		errx(EXIT_FAILURE, "there is no /dev/i2c-%ld", only);
	*found = calloc(bus_count * ARRAY_SIZE(addresses), sizeof(**found));
	if (!*found)
		err(EXIT_FAILURE, NULL);
	for (size_t i = 0; i < bus_count; i++)
		if (only < 0 || only == (long)buses[i])
			count += scan_bus(buses[i], *found + count);
	qsort(*found, count, sizeof(**found), likeliest_first);
	return count;
}

static void finish(const struct module *module)
{
	struct device *device = trial_restart(module);
	const char *config = find_config_txt(module->place);

	fputs("\fHello", device->out);
	device_show(device);
	trial_keep();
	printf("\nThe terminal works: %s, %ux%u, ROM %s. Try: echo Hi | sudo tee %s\n",
	       kinds[module->kind].title, module->cols, module->rows, module->rom, device->path);
	if (config)
		offer_config_txt(config, module);
	else
		offer_udev_rule(module);
}

int run_setup(const struct options *options)
{
	long only = whole_number("BUS", options->argument_count ? options->arguments[0] : NULL,
				 0, INT_MAX, -1);
	struct candidate *found;
	size_t count;

	/* Keeps what is said in order with errors, also in a pipe. */
	setvbuf(stdout, NULL, _IOLBF, 0);
	trial_check_driver();
	count = scan(only, &found);
	if (!count)
		errx(EXIT_FAILURE, "no free chip answers at 0x20-0x27 or 0x38-0x3f: check power and ground, and that SDA and SCL are not swapped");

	puts("\nNothing has been written yet. Sensors, relay boards and pixel OLEDs use these\n"
	     "addresses too, and a test pattern could upset them. If in doubt, quit with q,\n"
	     "unplug the display, and run this again to see which address is gone.");
	for (size_t i = 0; i < count; i++) {
		struct module module = { .place = found[i].place };

		if (!confirm("\nIs 0x%02x on i2c-%u the display, and may I write to it?",
			     module.place.address, module.place.bus) || !identify(&module))
			continue;
		measure(&module);
		finish(&module);
		return EXIT_SUCCESS;
	}
	errx(EXIT_CANCELLED, "no display was set up");
}
