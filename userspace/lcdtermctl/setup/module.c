// SPDX-License-Identifier: GPL-2.0
/* The kinds of module, and the words that describe one to the driver. */

#include <string.h>

#include "files.h"
#include "module.h"

/* Enough for an oscillator half as fast as the slowest in the datasheet. */
#define SLOW_WAITS	"execution_us=110,home_us=4400"

const struct kind_facts kinds[] = {
	[PCF8574] = { "PCF8574 backpack", "lcdterm-pcf8574", "lcdterm-i2c", NULL, "a00" },
	[MCP23008] = { "MCP23008 backpack", "lcdterm-mcp23008", "lcdterm-mcp23008", NULL, "a00" },
	[MCP23017] = { "MCP23017 plate", "lcdterm-mcp23017", "lcdterm-plate", NULL, "a00" },
	[AIP31068] = { "AiP31068", "lcdterm-aip31068", "lcdterm-aip31068", NULL, "a00" },
	[ST7032] = { "ST7032 at 3.3 V", "lcdterm-st7032", "lcdterm-st7032", NULL, "st7032", 32 },
	[ST7032_5V] = { "ST7032 at 5 V", "lcdterm-st7032-5v", "lcdterm-st7032", "five_volts",
			"st7032", 19 },
};

void module_set_kind(struct module *module, enum kind kind)
{
	module->kind = kind;
	module->rom = kinds[kind].rom;
	module->contrast = kinds[kind].contrast;
	module_set_map(module, NULL);
}

void module_set_map(struct module *module, const struct pin_map *map)
{
	module->map = map;
	module->light_low = map && map->light_low;
}

char *module_words(const struct module *module)
{
	const struct kind_facts *kind = &kinds[module->kind];
	const struct pin_map *map = module->map;
	const char *const others[] = {
		module->split ? "split_row" : NULL,
		map ? map->words : NULL,
		map && !map->has_light ? "no_backlight" : NULL,
		module->light_low ? "backlight_low" : NULL,
		module->oled ? "controller=ws0010" : NULL,
		module->slow ? SLOW_WAITS : NULL,
		strcmp(module->rom, kind->rom) ? compose("rom=%s", module->rom) : NULL,
		module->contrast != kind->contrast ? compose("contrast=%d", module->contrast) : NULL,
	};
	char *words = compose("display_width=%u,display_height=%u", module->cols, module->rows);

	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		if (others[i])
			words = compose("%s,%s", words, others[i]);
	return words;
}

char *place_folder(struct place place)
{
	return compose(I2C_DEVICES "/%u-%04x", place.bus, place.address);
}
