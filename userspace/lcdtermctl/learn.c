// SPDX-License-Identifier: GPL-2.0
/*
 * learn: finds where each key of a pad is wired. While it asks, a trial legend
 * makes every place of the matrix type a byte of its own. However the program
 * ends before the last key, the old legend comes back.
 */

#include <err.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "pad.h"
#include "term/key.h"

#define DEFAULT_TIMEOUT_MS	60000
#define REFUSAL_MS		1000
/* A trial legend has the printable characters, and then Ctrl-A to Ctrl-_. */
#define PRINTABLES		('~' - ' ' + 1)
#define MAX_TRIAL_KEYS		(PRINTABLES + 31)
/* The firmware of a Raspberry Pi ignores the rest of a longer line. */
#define CONFIG_LINE_LENGTH	98
#define CONFIG_PREFIX		"dtparam=legend="

/* What undo() needs, at exit or in a signal handler. */
static struct {
	sig_atomic_t due;
	int legend_fd, terminal_fd;
	char legend[LEGEND_BYTES];
} old;

static bool write_text(int fd, const char *text)
{
	return write(fd, text, strlen(text)) >= 0;
}

static void undo(void)
{
	if (!old.due)
		return;
	if (pwrite(old.legend_fd, old.legend, strlen(old.legend), 0) < 0)
		write_text(STDERR_FILENO, "lcdtermctl: the old legend could not be put back\n");
	write_text(old.terminal_fd, "\f");
}

static void undo_and_end(int number)
{
	undo();
	/* The handler has been reset, so whoever waits for us sees the signal. */
	raise(number);
}

static void prepare_undo(const struct pad *pad, const struct device *device)
{
	static const int numbers[] = {
		SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGALRM, SIGTERM, SIGUSR1, SIGUSR2,
	};
	struct sigaction action = { .sa_handler = undo_and_end, .sa_flags = SA_RESETHAND };
	struct sigaction before;

	old.legend_fd = pad->fd;
	old.terminal_fd = device->fd;
	old.due = true;
	atexit(undo);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		if (!sigaction(numbers[i], NULL, &before) && before.sa_handler != SIG_IGN)
			sigaction(numbers[i], &action, NULL);
}

static u8 trial_key(unsigned int place)
{
	return place < PRINTABLES ? ' ' + place : ctrl_key(place - PRINTABLES + 1);
}

static unsigned int place_of(int key)
{
	return key >= ' ' ? key - ' ' : key ? key - 1 + PRINTABLES : MAX_TRIAL_KEYS;
}

static void set_trial_legend(const struct pad *pad)
{
	struct meaning trial[MAX_TRIAL_KEYS];
	char text[LEGEND_BYTES];

	for (unsigned int place = 0; place < pad->keys; place++)
		trial[place] = (struct meaning){ .tapped = trial_key(place) };
	pad_format(pad, trial, text);
	pad_set_legend(pad, text);
}

static bool is_used(struct meaning meaning)
{
	return meaning.tapped || meaning.held;
}

/* What the usual pads of four rows have printed on @key, or 0. */
static char usual_print(const struct pad *pad, const struct meaning *wanted, u8 key)
{
	char print = key == LCDTERM_KEY_BACKSPACE ? '*' : key == LCDTERM_KEY_ENTER ? '#' : 0;

	for (unsigned int i = 0; i < pad->keys; i++)
		if (wanted[i].tapped == print)
			return 0;
	return pad->rows == 4 ? print : 0;
}

static void show(struct device *device, const char *text)
{
	fprintf(device->out, "\f%.*s", (int)device->info.cols, text);
	device_send(device);
}

/* The display gets the fullest wording that fits in a row. */
static void ask_for(struct device *device, u8 key, char print)
{
	size_t cols = device->info.cols, verb = strlen("Press ");
	char name[16], text[32];

	if (key & KEY_WITH_CTRL && key != ctrl_key('I'))
		sprintf(name, "Ctrl-%c", '@' + (key & ~KEY_WITH_CTRL));
	else
		snprintf(name, sizeof(name), "%s", key_name(key & ~KEY_WITH_CTRL));

	if (print) {
		printf("Press %s (%c on the usual pads)\n", name, print);
		sprintf(text, "Press %s (%c)", name, print);
		if (strlen(text) - verb > cols)
			sprintf(text, "Press %c", print);
	} else {
		printf("Press %s\n", name);
		sprintf(text, "Press %s", name);
	}
	if (fflush(stdout))
		err(EXIT_FAILURE, "standard output");
	show(device, strlen(text) > cols ? text + verb : text);
}

static void refuse(struct device *device, const char *reason, const char *briefly)
{
	puts(reason);
	fflush(stdout);
	check(lcdterm_ring_bell(device->terminal));
	show(device, briefly);
	poll(NULL, 0, REFUSAL_MS);
}

/* Puts wanted[@index] in its place in @learnt. Returns false at a time-out. */
static bool learn_key(struct device *device, const struct pad *pad, const struct meaning *wanted,
		      unsigned int index, struct meaning *learnt)
{
	u8 meant = wanted[index].tapped ?: wanted[index].held;

	for (;;) {
		unsigned int place;
		int key;

		ask_for(device, meant, usual_print(pad, wanted, meant));
		key = device_read_key(device);
		if (key == KEY_TIMED_OUT)
			return false;

		place = place_of(key);
		if (place >= pad->keys) {
			refuse(device, "That key is not on the keypad.", "Not pad");
		} else if (is_used(learnt[place])) {
			refuse(device, "That key was pressed already.", "Used");
		} else {
			learnt[place] = wanted[index];
			return true;
		}
	}
}

static void print_settings(const char *legend)
{
	size_t length = strlen(CONFIG_PREFIX) + strlen(legend);

	puts("\nThe legend is set until the driver is next loaded. To keep it:");
	if (length <= CONFIG_LINE_LENGTH)
		printf("\nIn config.txt, after the line dtoverlay=lcdterm-...:\n"
		       CONFIG_PREFIX "%s\n", legend);
	else
		printf("\nIn config.txt it would need a line of %zu characters, and the limit is %d.\n"
		       "Use a device tree, or run lcdtermctl legend at boot.\n",
		       length, CONFIG_LINE_LENGTH);

	fputs("\nIn a device tree, in the terminal's node:\nlcdterm,legend = \"", stdout);
	for (; *legend; legend++) {
		/* Only {ctrl-\} has a character that DTS needs escaped. */
		if (*legend == '\\')
			putchar('\\');
		putchar(*legend);
	}
	puts("\";");
}

int run_learn(const struct options *options)
{
	/* Secret, so that no other program and no console gets the trial legend's keys. */
	struct lcdterm_entry entry = {
		.mode = LCDTERM_MODE_RAW,
		.timeout_ms = options->timeout_ms ?: DEFAULT_TIMEOUT_MS,
		.flags = LCDTERM_ENTRY_SECRET,
	};
	struct meaning wanted[MAX_PAD_KEYS], learnt[MAX_PAD_KEYS] = {};
	char legend[LEGEND_BYTES];
	struct device device;
	struct pad pad;

	device_open(&device, options->device);
	pad_open(&pad, &device, true);
	if (pad.keys > MAX_TRIAL_KEYS)
		errx(EXIT_FAILURE, "learn can tell %d keys apart, and %s has %u; use lcdtermctl legend",
		     MAX_TRIAL_KEYS, device.path, pad.keys);
	/* The claim comes first, or the legend to go back to might be another learn's trial. */
	check(lcdterm_claim(device.terminal, &entry));
	pad_get_legend(&pad, old.legend);
	pad_parse(&pad, options->argument_count ? options->arguments[0] : old.legend, wanted);
	if (device.info.inputs)
		puts("Press keys of the matrix only: those of an input device would be taken for them.");

	prepare_undo(&pad, &device);
	set_trial_legend(&pad);
	check(lcdterm_discard_input(device.terminal));
	for (unsigned int i = 0; i < pad.keys; i++)
		if (is_used(wanted[i]) && !learn_key(&device, &pad, wanted, i, learnt))
			return timed_out();

	pad_format(&pad, learnt, legend);
	show(&device, "");
	pad_set_legend(&pad, legend);
	old.due = false;
	/* A secret claim that simply ended would have the next keys discarded, as those of a PIN. */
	entry.flags = 0;
	check(lcdterm_claim(device.terminal, &entry));
	print_settings(legend);
	return EXIT_SUCCESS;
}
