// SPDX-License-Identifier: GPL-2.0
/* Memory: the module's, a terminal's, and that of a long write. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bench.h"

#define TWINS	8

static void reload(const char *module)
{
	if (unload_module("lcdterm"))
		errx(1, "cannot unload lcdterm");
	load_module(module, "");
}

static char *name_of(const char *part)
{
	struct binder binder = prepare_binding(part);

	close(binder.fd);
	return strdup(binder.name);
}

/* The memory that @count terminals from @first on keep, each with a backpack and a pad. */
static struct memory terminals(int first, int count)
{
	char *displays[TWINS], *terminals[TWINS];
	int bind_display, bind_terminal;
	struct memory memory;

	for (int i = 0; i < count; i++) {
		/* The first binding also makes the GPIO controller's interrupt descriptors. */
		start(format("twin%d", first + i));
		detach_terminal();
		unbind_part("display");
		displays[i] = name_of("display");
		terminals[i] = name_of("terminal");
	}
	term_fd = -1;
	/* The module keeps a tty's memory for the next terminal of that number. */
	reload("lcdterm");
	bind_display = open("/sys/bus/i2c/drivers/lcdterm-hd44780-pcf8574/bind", O_WRONLY);
	bind_terminal = open("/sys/bus/platform/drivers/lcdterm/bind", O_WRONLY);

	memory_watch();
	for (int i = 0; i < count; i++)
		if (dprintf(bind_display, "%s", displays[i]) < 0 ||
		    dprintf(bind_terminal, "%s", terminals[i]) < 0)
			err(1, "binding %s", terminals[i]);
	memory = memory_result();
	memory.kept += vmalloc_bytes();
	memory.own += vmalloc_bytes();
	close(bind_display);
	close(bind_terminal);
	finish();
	return memory;
}

static void long_writes(void)
{
	start("i2c100");
	for (size_t megabytes = 1; megabytes <= 10; megabytes *= 10) {
		size_t size = megabytes * 1000000;
		char *text = malloc(size);
		uint64_t began;

		for (size_t i = 0; i < size; i++)
			text[i] = i % 61 == 60 ? '\n' : 'a' + i % 26;
		began = now_ns();
		say_bytes(text, size);
		report("bulk", format("time_%zu", megabytes), (now_ns() - began) / 1e3);
		memory_watch();
		say_bytes(text, size);
		report("bulk", format("memory_%zu", megabytes), memory_result().peak);
	}
	finish();
}

static long module_bytes(void)
{
	return atol(read_file("/sys/module/lcdterm/coresize"));
}

void sizes(void)
{
	struct memory apart = {}, together;

	report("size", "module", module_bytes());
	/* The mean, since any one may or may not make a table of the kernel's grow. */
	for (int i = 0; i < TWINS; i++) {
		struct memory one = terminals(i, 1);

		apart.kept += one.kept;
		apart.own += one.own;
	}
	report("size", "terminal", (double)apart.kept / TWINS);
	report("own", "terminal", (double)apart.own / TWINS);
	together = terminals(0, TWINS);
	report("size", "eight_terminals", together.kept);
	report("own", "eight_terminals", together.own);
	long_writes();

	reload("original/lcdterm");
	report("size", "original_module", module_bytes());
	start("original");
	type("AB");
	if (strcmp(glass(), "AB|"))
		errx(1, "the module for the original wiring does not work");
	finish();
}
