// SPDX-License-Identifier: GPL-2.0
/* The one terminal that is on trial, made through new_device and the driver's settings file. */

#include <err.h>
#include <errno.h>
#include <glob.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "files.h"
#include "trial.h"

#define NODE_WAIT_MS	2000
#define NODE_POLL_MS	20

static struct device terminal;
static enum kind attached_kind;
/* What removes the chip from the kernel again. The signal handler uses them. */
static char delete_path[64], delete_text[8];
static sig_atomic_t attached;

void trial_check_driver(void)
{
	if (geteuid())
		errx(EXIT_FAILURE, "setup needs root: run sudo lcdtermctl setup");
	if (!exists("/sys/module/lcdterm"))
		errx(EXIT_FAILURE, "lcdterm is not loaded: run sudo modprobe lcdterm");
	if (!exists("/sys/bus/i2c/drivers/lcdterm-by-name"))
		errx(EXIT_FAILURE, "the loaded lcdterm is too old, or was built without displays by name");
}

static void close_terminal(void)
{
	if (!terminal.out)
		return;
	fclose(terminal.out);
	free(terminal.collected);
	close(terminal.fd);
	terminal = (struct device){};
}

static void detach(void)
{
	if (attached)
		write_attribute(delete_path, delete_text);
	attached = false;
}

static void detach_and_die(int number)
{
	detach();
	/* The handler has been reset, so whoever waits for us sees the signal. */
	raise(number);
}

static void detach_at_any_end(void)
{
	static const int numbers[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };
	struct sigaction action = { .sa_handler = detach_and_die, .sa_flags = SA_RESETHAND };
	struct sigaction before;
	static bool arranged;

	if (arranged)
		return;
	arranged = true;
	atexit(detach);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		if (!sigaction(numbers[i], NULL, &before) && before.sa_handler != SIG_IGN)
			sigaction(numbers[i], &action, NULL);
}

static void attach(const struct module *module)
{
	const char *path = compose(I2C_DEVICES "/i2c-%u/new_device", module->place.bus);

	detach_at_any_end();
	snprintf(delete_path, sizeof(delete_path), I2C_DEVICES "/i2c-%u/delete_device",
		 module->place.bus);
	snprintf(delete_text, sizeof(delete_text), "0x%02x", module->place.address);
	attached_kind = module->kind;

	/* Set first, since a signal that comes during the probe is handled as the write returns. */
	attached = true;
	errno = write_attribute(path, compose("%s %s", kinds[module->kind].name, delete_text));
	if (errno) {
		attached = false;
		err(EXIT_FAILURE, "%s", path);
	}
}

static const char *wait_for_node(struct place place)
{
	const char *pattern = compose("%s/lcdterm.*/misc/*", place_folder(place));

	for (int waited = 0; waited < NODE_WAIT_MS; waited += NODE_POLL_MS) {
		const char *node = NULL;
		glob_t found;

		if (!glob(pattern, 0, NULL, &found))
			node = compose("/dev%s", strrchr(found.gl_pathv[0], '/'));
		globfree(&found);
		if (node && exists(node))
			return node;
		poll(NULL, 0, NODE_POLL_MS);
	}
	return NULL;
}

struct device *trial_start(const struct module *module)
{
	const char *settings = compose("%s/settings", place_folder(module->place));
	const char *node;

	close_terminal();
	if (attached_kind != module->kind)
		detach();
	if (!attached)
		attach(module);
	node = write_attribute(settings, module_words(module)) ? NULL : wait_for_node(module->place);
	if (!node) {
		detach();
		return NULL;
	}
	device_open(&terminal, node);
	return &terminal;
}

struct device *trial_restart(const struct module *module)
{
	struct device *device = trial_start(module);

	if (!device)
		errx(EXIT_FAILURE, "the driver refuses %s; see dmesg", module_words(module));
	return device;
}

void trial_end(void)
{
	close_terminal();
	detach();
}

void trial_keep(void)
{
	attached = false;
}
