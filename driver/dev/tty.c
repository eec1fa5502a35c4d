// SPDX-License-Identifier: GPL-2.0
/*
 * Each terminal as a tty: /dev/ttyLCD0 and on. A tty's write() may not sleep, so
 * output goes through a kfifo and a work item to the screen.
 *
 * Each tty lasts until the module is unloaded, while terminals come
 * and go behind it. So a program that never closes a hung-up tty does not keep
 * the next terminal from having that name.
 */

#include <linux/cleanup.h>
#include <linux/cred.h>
#include <linux/kfifo.h>
#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/tty_flip.h>

#include "compat.h"
#include "core/terminal.h"
#include "lib/workqueues.h"
#include "term/key.h"
#include "label.h"
#include "tty.h"

#define OUTPUT_BYTES	1024
#define CHUNK_BYTES	256

/**
 * struct lcd_tty - one tty
 * @port: its mutex guards @bound, and opening and closing @handle
 * @bound: the terminal that has this number now, or NULL
 * @handle: open from the first open to the last close or a hang-up
 * @number: its minor
 * @rebound: the termios settings may be an earlier terminal's; the next open resets them
 * @diversion: gets the keys while @handle is open
 * @work: feeds @output to @handle
 * @lock: guards the rest
 * @open: @output may be added to
 * @in_hand: bytes that @work has taken and that are not on the screen yet
 * @output: what has been written
 */
struct lcd_tty {
	struct tty_port port;
	struct terminal *bound;
	struct handle handle;
	unsigned int number;
	bool rebound;
	struct diversion diversion;
	struct work_struct work;
	spinlock_t lock;
	bool open;
	unsigned int in_hand;
	DECLARE_KFIFO(output, u8, OUTPUT_BYTES);
};

static struct tty_driver *driver;
/* Each is made by the first terminal that has its number. */
static struct lcd_tty *ttys[MAX_TERMINALS];

static struct lcd_tty *lcd_tty_of(struct tty_port *port)
{
	return container_of(port, struct lcd_tty, port);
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
	struct tty_port *port = &container_of(diversion, struct lcd_tty, diversion)->port;
	const u8 *bytes = key < ' ' ? (const u8 *)sequences[key] : &key;
	size_t count = key < ' ' ? strlen(sequences[key]) : 1;

	key &= ~KEY_WITH_CTRL;
	if (tty_buffer_request_room(port, count) < count)
		return false;
	tty_insert_flip_string(port, bytes, count);
	tty_flip_buffer_push(port);
	return true;
}

static unsigned int take_output(struct lcd_tty *lcd, u8 *chunk)
{
	guard(spinlock_irqsave)(&lcd->lock);
	lcd->in_hand = kfifo_out(&lcd->output, chunk, CHUNK_BYTES);
	return lcd->in_hand;
}

static void output_work(struct work_struct *work)
{
	struct lcd_tty *lcd = container_of(work, struct lcd_tty, work);
	u8 chunk[CHUNK_BYTES];
	unsigned int count;

	while ((count = take_output(lcd, chunk))) {
		handle_write(&lcd->handle, chunk, count);
		tty_port_tty_wakeup(&lcd->port);
		cond_resched();
	}
	tty_port_tty_wakeup(&lcd->port);
}

static void set_open(struct lcd_tty *lcd, bool open)
{
	guard(spinlock_irqsave)(&lcd->lock);
	lcd->open = open;
}

/* A program that reads whole lines without echo is asking for a password. */
static void follow_settings(struct lcd_tty *lcd, struct tty_struct *tty)
{
	lockdep_assert_held(&lcd->port.mutex);
	terminal_divert_keys(lcd->handle.terminal, &lcd->diversion, L_ICANON(tty) && !L_ECHO(tty));
}

static int lcd_tty_activate(struct tty_port *port, struct tty_struct *tty)
{
	struct lcd_tty *lcd = lcd_tty_of(port);
	struct lcdterm_info info;

	if (!lcd->bound)
		return -ENODEV;

	handle_open(&lcd->handle, lcd->bound, current_euid());
	parser_begin_tty(&lcd->handle.parser);
	handle_describe(&lcd->handle, &info);
	tty->winsize.ws_col = info.cols;
	tty->winsize.ws_row = info.rows;
	set_open(lcd, true);
	follow_settings(lcd, tty);
	return 0;
}

static void lcd_tty_shutdown(struct tty_port *port)
{
	struct lcd_tty *lcd = lcd_tty_of(port);

	terminal_divert_keys(lcd->handle.terminal, NULL, false);
	set_open(lcd, false);
	flush_work(&lcd->work);
	handle_close(&lcd->handle);
}

static const struct tty_port_operations port_ops = {
	.activate = lcd_tty_activate,
	.shutdown = lcd_tty_shutdown,
};

static int lcd_tty_open(struct tty_struct *tty, struct file *file)
{
	struct lcd_tty *lcd = lcd_tty_of(tty->port);

	if (READ_ONCE(lcd->rebound)) {
		WRITE_ONCE(lcd->rebound, false);
		tty_set_termios(tty, &driver->init_termios);
	}
	return tty_port_open(tty->port, tty, file);
}

static void lcd_tty_close(struct tty_struct *tty, struct file *file)
{
	tty_port_close(tty->port, tty, file);
}

static void lcd_tty_hangup(struct tty_struct *tty)
{
	tty_port_hangup(tty->port);
}

static void lcd_tty_set_termios(struct tty_struct *tty, const struct ktermios *old)
{
	struct lcd_tty *lcd = lcd_tty_of(tty->port);

	guard(mutex)(&lcd->port.mutex);
	if (lcd->handle.terminal)
		follow_settings(lcd, tty);
}

/* The ops from here to flush_buffer run in any context. Echo can follow the last close. */
static tty_ssize_t lcd_tty_write(struct tty_struct *tty, const u8 *bytes, tty_size_t count)
{
	struct lcd_tty *lcd = lcd_tty_of(tty->port);
	unsigned long flags;

	spin_lock_irqsave(&lcd->lock, flags);
	if (lcd->open) {
		count = kfifo_in(&lcd->output, bytes, count);
		queue_work(lcdterm_wq, &lcd->work);
	}
	spin_unlock_irqrestore(&lcd->lock, flags);
	return count;
}

static unsigned int lcd_tty_write_room(struct tty_struct *tty)
{
	struct lcd_tty *lcd = lcd_tty_of(tty->port);

	guard(spinlock_irqsave)(&lcd->lock);
	return kfifo_avail(&lcd->output);
}

static unsigned int lcd_tty_chars_in_buffer(struct tty_struct *tty)
{
	struct lcd_tty *lcd = lcd_tty_of(tty->port);

	guard(spinlock_irqsave)(&lcd->lock);
	return kfifo_len(&lcd->output) + lcd->in_hand;
}

static void lcd_tty_flush_buffer(struct tty_struct *tty)
{
	struct lcd_tty *lcd = lcd_tty_of(tty->port);

	scoped_guard(spinlock_irqsave, &lcd->lock)
		kfifo_reset(&lcd->output);
	tty_wakeup(tty);
}

/* Makes tcdrain() wait until the text is on the glass. */
static void lcd_tty_wait_until_sent(struct tty_struct *tty, int timeout)
{
	struct lcd_tty *lcd = lcd_tty_of(tty->port);
	struct terminal *terminal = NULL;

	scoped_guard(mutex, &lcd->port.mutex)
		if (lcd->handle.terminal)
			terminal = terminal_get(lcd->handle.terminal);
	if (!terminal)
		return;
	terminal_wait_for_glass(terminal);
	terminal_put(terminal);
}

static const struct tty_operations lcd_tty_ops = {
	.open = lcd_tty_open,
	.close = lcd_tty_close,
	.hangup = lcd_tty_hangup,
	.set_termios = lcd_tty_set_termios,
	.write = lcd_tty_write,
	.write_room = lcd_tty_write_room,
	.chars_in_buffer = lcd_tty_chars_in_buffer,
	.flush_buffer = lcd_tty_flush_buffer,
	.wait_until_sent = lcd_tty_wait_until_sent,
};

static struct lcd_tty *lcd_tty_create(unsigned int number)
{
	struct lcd_tty *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);

	if (!lcd)
		return NULL;
	tty_port_init(&lcd->port);
	lcd->port.ops = &port_ops;
	lcd->number = number;
	lcd->diversion.take = take_key;
	INIT_WORK(&lcd->work, output_work);
	spin_lock_init(&lcd->lock);
	INIT_KFIFO(lcd->output);
	return lcd;
}

static void lcd_tty_unbind(void *data)
{
	struct lcd_tty *lcd = data;
	struct tty_struct *tty;

	scoped_guard(mutex, &lcd->port.mutex)
		lcd->bound = NULL;
	tty = tty_port_tty_get(&lcd->port);
	if (tty)
		tty_vhangup(tty);
	tty_kref_put(tty);
}

static void lcd_tty_unregister(void *data)
{
	struct lcd_tty *lcd = data;

	tty_unregister_device(driver, lcd->number);
}

int devm_lcd_tty_register(struct device *dev, struct terminal *terminal, unsigned int number)
{
	static const struct attribute_group *groups[] = { &label_group, NULL };
	struct lcd_tty *lcd;
	int err;

	if (!ttys[number])
		ttys[number] = lcd_tty_create(number);
	lcd = ttys[number];
	if (!lcd)
		return -ENOMEM;
	WRITE_ONCE(lcd->rebound, true);

	scoped_guard(mutex, &lcd->port.mutex) {
		lcd->bound = terminal;
		/* An earlier terminal's tty has been hung up, so nothing is parsing. */
		lcd->handle.parser = (struct parser){};
	}
	err = devm_add_action_or_reset(dev, lcd_tty_unbind, lcd);
	if (err)
		return err;
	err = PTR_ERR_OR_ZERO(tty_port_register_device_attr(&lcd->port, driver, number, dev,
							    NULL, groups));
	if (err)
		return err;
	return devm_add_action_or_reset(dev, lcd_tty_unregister, lcd);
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
	tty_set_operations(driver, &lcd_tty_ops);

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
		if (ttys[i])
			tty_port_destroy(&ttys[i]->port);
		kfree(ttys[i]);
	}
}
