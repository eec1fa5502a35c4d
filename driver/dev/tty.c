// SPDX-License-Identifier: GPL-2.0
/*
 * Each terminal as a tty: /dev/ttyLCD0 and on. A tty's write() may not sleep, so
 * output goes through a kfifo and a work item to the screen.
 *
 * Each tty, or "line", lasts until the module is unloaded, while terminals come
 * and go behind it. So a program that never closes a hung-up tty does not keep
 * the next terminal from having that name.
 */

#include <linux/cleanup.h>
#include <linux/kfifo.h>
#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/tty_flip.h>

#include "compat.h"
#include "core/terminal.h"
#include "term/parser.h"
#include "tty.h"

#define OUTPUT_BYTES	1024
#define CHUNK_BYTES	256

/**
 * struct line - one tty
 * @port: its mutex guards the next two fields
 * @bound: the terminal that has this number now, or NULL
 * @terminal: counted reference, from the first open to the last close or a hang-up
 * @number: its minor
 * @rebound: the termios settings may be an earlier terminal's; the next open resets them
 * @diversion: gets the keys while there is a @terminal
 * @work: feeds @output to @terminal
 * @parser: used by @work
 * @lock: guards the rest
 * @open: @output may be added to
 * @in_hand: bytes that @work has taken and that are not on the screen yet
 * @output: what has been written
 */
struct line {
	struct tty_port port;
	struct terminal *bound;
	struct terminal *terminal;
	unsigned int number;
	bool rebound;
	struct diversion diversion;
	struct work_struct work;
	struct parser parser;
	spinlock_t lock;
	bool open;
	unsigned int in_hand;
	DECLARE_KFIFO(output, u8, OUTPUT_BYTES);
};

static struct tty_driver *driver;
/* Each is made by the first terminal that has its number. */
static struct line *lines[MAX_TERMINALS];

static struct line *line_of(struct tty_port *port)
{
	return container_of(port, struct line, port);
}

static bool take_key(struct diversion *diversion, u8 key)
{
	static const char sequences[' '][5] = {
		[LCDTERM_KEY_ENTER] = "\r",
		[LCDTERM_KEY_BACKSPACE] = "\177",
		[LCDTERM_KEY_CLEAR] = "\025",	/* Ctrl-U kills the line. */
		[LCDTERM_KEY_ESCAPE] = "\033",
		[LCDTERM_KEY_UP] = "\033[A",
		[LCDTERM_KEY_DOWN] = "\033[B",
		[LCDTERM_KEY_RIGHT] = "\033[C",
		[LCDTERM_KEY_LEFT] = "\033[D",
		[LCDTERM_KEY_HOME] = "\033[H",
		[LCDTERM_KEY_END] = "\033[F",
		[LCDTERM_KEY_DELETE] = "\033[3~",
	};
	struct tty_port *port = &container_of(diversion, struct line, diversion)->port;
	const u8 *bytes = key < ' ' ? (const u8 *)sequences[key] : &key;
	size_t count = key < ' ' ? strlen(sequences[key]) : 1;

	if (tty_buffer_request_room(port, count) < count)
		return false;
	tty_insert_flip_string(port, bytes, count);
	tty_flip_buffer_push(port);
	return true;
}

static unsigned int take_output(struct line *line, u8 *chunk)
{
	guard(spinlock_irqsave)(&line->lock);
	line->in_hand = kfifo_out(&line->output, chunk, CHUNK_BYTES);
	return line->in_hand;
}

static void output_work(struct work_struct *work)
{
	struct line *line = container_of(work, struct line, work);
	u8 chunk[CHUNK_BYTES];
	unsigned int count;

	while ((count = take_output(line, chunk))) {
		terminal_write(line->terminal, &line->parser, chunk, count);
		tty_port_tty_wakeup(&line->port);
		cond_resched();
	}
	tty_port_tty_wakeup(&line->port);
}

static void set_open(struct line *line, bool open)
{
	guard(spinlock_irqsave)(&line->lock);
	line->open = open;
}

/* A program that reads whole lines without echo is asking for a password. */
static void follow_settings(struct line *line, struct tty_struct *tty)
{
	terminal_keep_diversion_secret(line->terminal, L_ICANON(tty) && !L_ECHO(tty));
}

static int line_activate(struct tty_port *port, struct tty_struct *tty)
{
	struct line *line = line_of(port);
	struct lcdterm_info info;

	if (!line->bound)
		return -ENODEV;

	line->terminal = terminal_get(line->bound);
	line->parser = (struct parser){ .vt100 = true };
	terminal_describe(line->terminal, &info);
	tty->winsize.ws_col = info.cols;
	tty->winsize.ws_row = info.rows;
	set_open(line, true);
	terminal_divert_keys(line->terminal, &line->diversion);
	follow_settings(line, tty);
	return 0;
}

static void line_shutdown(struct tty_port *port)
{
	struct line *line = line_of(port);

	/* In this order, so that no key of a password reaches the editor in between. */
	terminal_keep_diversion_secret(line->terminal, false);
	terminal_divert_keys(line->terminal, NULL);
	set_open(line, false);
	flush_work(&line->work);
	terminal_end_of_text(line->terminal, &line->parser);
	terminal_put(line->terminal);
	line->terminal = NULL;
}

static const struct tty_port_operations port_ops = {
	.activate = line_activate,
	.shutdown = line_shutdown,
};

static int line_open(struct tty_struct *tty, struct file *file)
{
	struct line *line = line_of(tty->port);

	if (READ_ONCE(line->rebound)) {
		WRITE_ONCE(line->rebound, false);
		tty_set_termios(tty, &driver->init_termios);
	}
	return tty_port_open(tty->port, tty, file);
}

static void line_close(struct tty_struct *tty, struct file *file)
{
	tty_port_close(tty->port, tty, file);
}

static void line_hangup(struct tty_struct *tty)
{
	tty_port_hangup(tty->port);
}

static void line_set_termios(struct tty_struct *tty, const struct ktermios *old)
{
	struct line *line = line_of(tty->port);

	guard(mutex)(&line->port.mutex);
	if (line->terminal)
		follow_settings(line, tty);
}

/* Any context, like the next three. Echo can still come after the last close. */
static tty_ssize_t line_write(struct tty_struct *tty, const u8 *bytes, tty_size_t count)
{
	struct line *line = line_of(tty->port);
	unsigned long flags;

	spin_lock_irqsave(&line->lock, flags);
	if (line->open) {
		count = kfifo_in(&line->output, bytes, count);
		queue_work(system_highpri_wq, &line->work);
	}
	spin_unlock_irqrestore(&line->lock, flags);
	return count;
}

static unsigned int line_write_room(struct tty_struct *tty)
{
	struct line *line = line_of(tty->port);

	guard(spinlock_irqsave)(&line->lock);
	return kfifo_avail(&line->output);
}

static unsigned int line_chars_in_buffer(struct tty_struct *tty)
{
	struct line *line = line_of(tty->port);

	guard(spinlock_irqsave)(&line->lock);
	return kfifo_len(&line->output) + line->in_hand;
}

static void line_flush_buffer(struct tty_struct *tty)
{
	struct line *line = line_of(tty->port);

	scoped_guard(spinlock_irqsave, &line->lock)
		kfifo_reset(&line->output);
	tty_wakeup(tty);
}

/* Makes tcdrain() wait until the text is on the glass. */
static void line_wait_until_sent(struct tty_struct *tty, int timeout)
{
	struct line *line = line_of(tty->port);
	struct terminal *terminal = NULL;

	scoped_guard(mutex, &line->port.mutex)
		if (line->terminal)
			terminal = terminal_get(line->terminal);
	if (!terminal)
		return;
	terminal_wait_for_glass(terminal);
	terminal_put(terminal);
}

static const struct tty_operations line_ops = {
	.open = line_open,
	.close = line_close,
	.hangup = line_hangup,
	.set_termios = line_set_termios,
	.write = line_write,
	.write_room = line_write_room,
	.chars_in_buffer = line_chars_in_buffer,
	.flush_buffer = line_flush_buffer,
	.wait_until_sent = line_wait_until_sent,
};

static struct line *line_create(unsigned int number)
{
	struct line *line = kzalloc(sizeof(*line), GFP_KERNEL);

	if (!line)
		return NULL;
	tty_port_init(&line->port);
	line->port.ops = &port_ops;
	line->number = number;
	line->diversion.take = take_key;
	INIT_WORK(&line->work, output_work);
	spin_lock_init(&line->lock);
	INIT_KFIFO(line->output);
	return line;
}

static void line_unbind(void *data)
{
	struct line *line = data;
	struct tty_struct *tty;

	scoped_guard(mutex, &line->port.mutex)
		line->bound = NULL;
	tty = tty_port_tty_get(&line->port);
	if (tty)
		tty_vhangup(tty);
	tty_kref_put(tty);
}

static void line_unregister(void *data)
{
	struct line *line = data;

	tty_unregister_device(driver, line->number);
}

int devm_lcd_tty_register(struct device *dev, struct terminal *terminal, unsigned int number)
{
	struct line *line;
	int err;

	if (!lines[number])
		lines[number] = line_create(number);
	line = lines[number];
	if (!line)
		return -ENOMEM;
	WRITE_ONCE(line->rebound, true);

	scoped_guard(mutex, &line->port.mutex)
		line->bound = terminal;
	err = devm_add_action_or_reset(dev, line_unbind, line);
	if (err)
		return err;
	err = PTR_ERR_OR_ZERO(tty_port_register_device(&line->port, driver, number, dev));
	if (err)
		return err;
	return devm_add_action_or_reset(dev, line_unregister, line);
}

int __init lcd_tty_init(void)
{
	int err;

	driver = tty_alloc_driver(MAX_TERMINALS, TTY_DRIVER_REAL_RAW | TTY_DRIVER_DYNAMIC_DEV);
	if (IS_ERR(driver))
		return PTR_ERR(driver);
	driver->driver_name = KBUILD_MODNAME;
	driver->name = "ttyLCD";
	driver->type = TTY_DRIVER_TYPE_SERIAL;
	driver->subtype = SERIAL_TYPE_NORMAL;
	driver->init_termios = tty_std_termios;
	driver->init_termios.c_iflag |= IUTF8;
	tty_set_operations(driver, &line_ops);

	err = tty_register_driver(driver);
	if (err)
		tty_driver_kref_put(driver);
	return err;
}

void lcd_tty_exit(void)
{
	tty_unregister_driver(driver);
	tty_driver_kref_put(driver);
	for (unsigned int i = 0; i < MAX_TERMINALS; i++) {
		if (lines[i])
			tty_port_destroy(&lines[i]->port);
		kfree(lines[i]);
	}
}
