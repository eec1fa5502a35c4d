// SPDX-License-Identifier: GPL-2.0
/* Helps a person tell which character ROM an LCD has. */

#include <err.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "roms.h"

/* No two ROMs have the same shapes for all of these codes. */
#define SAMPLE	"\xe0\xc6\xda"

/* The shapes are also given in words, since a console may lack them. */
const struct rom roms[] = {
	{ "a00", "αﾆﾚ  alpha, two level strokes, a hook like L" },
	{ "a02", "àÆÚ  a with an accent, A joined to E, U with an accent" },
	{ "st7066-0b", "β↓Σ  beta, an arrow down, sigma" },
	{ "cyrillic", "Дю↓  Cyrillic De, I joined to o, an arrow down" },
	{ "st7032", "áﾆﾚ  a with an accent, two level strokes, a hook like L" },
	{ "ascii", "anything else" },
};

/* Returns false if the display has no ROM, and so no such file. */
static bool find_setting(const struct device *device, char path[PATH_MAX])
{
	char link[64];

	check(lcdterm_sysfs_path(device->terminal, "rom", link, sizeof(link)));
	return realpath(link, path);
}

bool has_rom(const struct device *device)
{
	char path[PATH_MAX];

	return find_setting(device, path);
}

void put_rom_sample(struct device *device)
{
	fputs("\fROM: \033%@" SAMPLE "\033%G", device->out);
}

void show_rom_sample(struct device *device)
{
	char path[PATH_MAX], name[32];
	FILE *setting;

	if (!find_setting(device, path))
		return;
	setting = fopen(path, "r");
	if (!setting || fscanf(setting, "%31s", name) != 1)
		err(EXIT_FAILURE, "%s", path);
	fclose(setting);

	put_rom_sample(device);
	device_send(device);

	printf("\nThe ROM is set to %s. The three characters on the display tell which it is:\n",
	       name);
	for (size_t i = 0; i < ROM_COUNT; i++)
		printf("rom=%-10s %s\n", roms[i].name, roms[i].looks);
	printf("To try one, as root: echo NAME >%s\n", path);
	puts("To keep it, add rom=NAME to the dtoverlay line, or set lcdterm,rom = \"NAME\".");
}
