// SPDX-License-Identifier: GPL-2.0
/* Finds the kind of a module and its pin map: the first with which the person can read text. */

#include <stdio.h>

#include "bus.h"
#include "dialog.h"
#include "files.h"
#include "identify.h"
#include "trial.h"

#define LAST_MCP_ADDRESS	0x27
#define DATA_ON_P0_TO_P3	"pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3"

static const struct pin_map pin_maps[] = {
	{ "common", NULL, .has_light = true },
	{ "mjkdz", "pin_rs=6,pin_rw=5,pin_en=4,pin_bl=7," DATA_ON_P0_TO_P3,
	  .has_light = true, .light_low = true },
	{ "LCDXIO", "pin_rs=4,pin_rw=5,pin_en=6," DATA_ON_P0_TO_P3 },
};

enum sight { READABLE, NOTHING, BLOCKS, GARBAGE, SIGHTS };

static const char *const advice[SIGHTS] = {
	[NOTHING] =
	"Nothing at all: most often the contrast is too low. Turn the small pot on the back,\n"
	"if there is one, until blocks just appear. A 5 V module stays blank on 3.3 V, and\n"
	"a blue one is hard to read without its light: look closely, and check the jumper.",
	[BLOCKS] =
	"Blocks in every row: the contrast is too high, so turn the pot back until they fade.\n"
	"Blocks in every other row: the LCD has power but gets no instructions. Check the\n"
	"solder joints between it and the backpack, whose pin map may also be a rare one.",
	[GARBAGE] =
	"Other characters: a data line is loose or bridged, or the controller is slow.",
};

struct search {
	struct module *module;
	/* Each pattern has a new number, so that one left on the glass cannot pass for it. */
	unsigned int patterns;
	bool seen[SIGHTS];
};

static bool try_module(struct search *search)
{
	const struct module *module = search->module;
	const char *pattern = compose("Test %u", ++search->patterns);
	const char *const sights[SIGHTS] = {
		[READABLE] = pattern,
		[NOTHING] = "nothing",
		[BLOCKS] = "solid blocks",
		[GARBAGE] = "something else",
	};
	struct device *device;
	enum sight sight;

	printf("\nTrying: %s", kinds[module->kind].title);
	if (module->map)
		printf(", %s pin map", module->map->title);
	puts(".");
	device = trial_start(module);
	if (!device) {
		puts("The driver finds no such chip there; dmesg says why.");
		return false;
	}
	fprintf(device->out, "\f%s", pattern);
	device_show(device);
	sight = choose("What does the display show?", sights, SIGHTS);
	search->seen[sight] = true;
	return sight == READABLE;
}

static bool try_kind(struct search *search, enum kind kind)
{
	module_set_kind(search->module, kind);
	if (kind != PCF8574)
		return try_module(search);
	for (size_t i = 0; i < ARRAY_SIZE(pin_maps); i++) {
		module_set_map(search->module, &pin_maps[i]);
		if (try_module(search))
			return true;
	}
	return false;
}

enum kind ask_st7032_kind(void)
{
	static const char *const supplies[] = { "3.3 V", "5 V" };

	puts("\nAn ST7032 doubles a supply of 3.3 V, and must not do that to 5 V.");
	return choose("What is on the module's VDD pin?", supplies, ARRAY_SIZE(supplies)) ?
	       ST7032_5V : ST7032;
}

static bool try_st7032(struct search *search)
{
	struct module *module = search->module;
	bool readable = try_kind(search, ask_st7032_kind());

	while (!readable) {
		int before = module->contrast;

		printf("Its contrast is %d. Blocks need less, and a blank glass more.\n", before);
		module->contrast = ask_number("Another contrast, or Enter to go on?", 0, 63, before);
		if (module->contrast == before)
			return false;
		readable = try_module(search);
	}
	return true;
}

/* The PCF8574's driver reads, so only the person's word lets it near this address. */
static bool try_native_address(struct search *search)
{
	if (confirm("Is there a chip marked PCF8574A on the back of the module?"))
		return try_kind(search, PCF8574);
	return try_kind(search, AIP31068) || try_st7032(search);
}

static bool try_all(struct search *search)
{
	struct place place = search->module->place;

	if (place.address == NATIVE_ADDRESS)
		return try_native_address(search);
	trial_end();
	/* Only that kind is tried: another's stream could make outputs of a plate's buttons. */
	return try_kind(search, place.address > LAST_MCP_ADDRESS ? PCF8574 : find_expander(place));
}

/* Returns false if the person gives up. */
static bool advise(struct search *search)
{
	enum { GIVE_UP, AGAIN, ONE_ROW, SLOW, OLED, STEPS };
	static const char *const steps[STEPS] = {
		[GIVE_UP] = "leave this chip",
		[AGAIN] = "try again",
		[ONE_ROW] = "try it as a display of one row",
		[SLOW] = "try it with longer waits",
		[OLED] = "try it as an OLED with a WS0010",
	};
	struct module *module = search->module;
	size_t step;

	puts("\nNone of that gave readable text.");
	for (size_t sight = NOTHING; sight < SIGHTS; sight++) {
		if (search->seen[sight])
			puts(advice[sight]);
		search->seen[sight] = false;
	}
	/* A WS0010 has no I2C of its own. */
	step = choose("What next?", steps, module->kind < AIP31068 ? STEPS : OLED);
	module->rows = step == ONE_ROW ? 1 : 2;
	module->slow = step == SLOW;
	module->oled = step == OLED;
	return step != GIVE_UP;
}

bool identify(struct module *module)
{
	struct search search = { .module = module };

	module->cols = 16;
	module->rows = 2;
	while (!try_all(&search)) {
		if (!advise(&search)) {
			trial_end();
			return false;
		}
	}
	return true;
}
