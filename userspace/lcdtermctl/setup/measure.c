// SPDX-License-Identifier: GPL-2.0
/* The questions about a module that already shows text. */

#include <stdio.h>
#include <string.h>

#include "../roms.h"
#include "dialog.h"
#include "files.h"
#include "identify.h"
#include "measure.h"
#include "trial.h"

/* A controller has two lines of 40 cells, and any glass shows a part of them. */
#define LINE_CELLS	40
#define RULER_STEP	4

static void find_light(struct module *module)
{
	struct device *device;

	if (!module->map || !module->map->has_light || module->oled ||
	    confirm("\nIs the backlight on?"))
		return;
	module->light_low = !module->light_low;
	device = trial_restart(module);
	fputs("\fLight?", device->out);
	device_show(device);
	if (confirm("Is the backlight on now?"))
		return;
	module->light_low = !module->light_low;
	puts("Then it has none, or the jumper on the backpack is missing.");
}

static void show_ruler(struct module module)
{
	struct device *device;

	module.cols = LINE_CELLS;
	device = trial_restart(&module);
	for (unsigned int row = 1; row <= module.rows; row++) {
		fprintf(device->out, "\033[%uH", row);
		for (unsigned int col = RULER_STEP; col <= LINE_CELLS; col += RULER_STEP)
			fprintf(device->out, "%s%u", col < 10 ? "..." : "..", col);
	}
	device_show(device);
}

/* Returns false if no such display can be on I2C. */
static bool read_ruler(struct module *module)
{
	bool two_lines = module->rows > 1;

	show_ruler(*module);
	puts("\nThe display shows a ruler: ...4...8..12 and so on.");
	module->rows = ask_number("How many rows show it?", 1, 4, -1);
	module->cols = ask_number("What is the last number in the top row?", 1, LINE_CELLS, -1);
	module->split = two_lines && module->rows == 1 &&
			confirm("Does the row count up twice, as in ...4...8...4...8?");
	if (module->split)
		module->cols *= 2;
	if (module->cols <= (module->rows > 2 ? LINE_CELLS / 2 : LINE_CELLS))
		return true;
	puts("That would take two controllers, and this bus reaches only one.");
	return false;
}

static bool frame_fits(const struct module *module)
{
	struct device *device = trial_restart(module);

	printf("\nAs a %ux%u, it should show:\n", module->cols, module->rows);
	for (unsigned int row = 1; row <= module->rows; row++) {
		char text[LINE_CELLS + 1] = "";

		memset(text, '-', module->cols);
		text[module->cols - 1] = '>';
		text[0] = '0' + row;
		printf("    %s\n", text);
		fprintf(device->out, "\033[%uH%s", row, text);
	}
	device_show(device);
	return confirm("Does that fill the display exactly?");
}

static void find_size(struct module *module)
{
	const struct module readable = *module;

	while (!read_ruler(module) || !frame_fits(module))
		*module = readable;
}

static void find_rom(struct module *module)
{
	struct device *device = trial_restart(module);
	const char *looks[ROM_COUNT];

	for (size_t i = 0; i < ROM_COUNT; i++)
		looks[i] = roms[i].looks;
	put_rom_sample(device);
	device_show(device);
	putchar('\n');
	module->rom = roms[choose("Which characters follow ROM:?", looks, ROM_COUNT)].name;

	/* An ST7032 that was set up before passes for an AiP31068, until it next loses power. */
	if (module->kind == AIP31068 && !strcmp(module->rom, kinds[ST7032].rom)) {
		puts("That is the ROM of an ST7032.");
		module_set_kind(module, ask_st7032_kind());
	}
}

static void find_contrast(struct module *module)
{
	int shown;

	do {
		struct device *device = trial_restart(module);

		shown = module->contrast;
		fputs("\fContrast", device->out);
		device_show(device);
		printf("\nThe contrast is %d.\n", shown);
		module->contrast = ask_number("Another contrast, or Enter to keep it?", 0, 63, shown);
	} while (module->contrast != shown);
}

void measure(struct module *module)
{
	find_light(module);
	find_size(module);
	find_rom(module);
	if (kinds[module->kind].contrast)
		find_contrast(module);
}
