// SPDX-License-Identifier: GPL-2.0
/* The ioctls of /dev/lcdterm. */

#include <linux/cleanup.h>
#include <linux/fs.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>

#include "core/terminal.h"
#include "term/picture.h"
#include "client.h"

static int reply(void __user *to, const void *from, size_t size)
{
	return copy_to_user(to, from, size) ? -EFAULT : 0;
}

static int get_window_size(struct terminal *terminal, void __user *to)
{
	struct lcdterm_info info;
	struct winsize size = {};

	terminal_describe(terminal, &info);
	size.ws_row = info.rows;
	size.ws_col = info.cols;
	return reply(to, &size, sizeof(size));
}

static int get_info(struct terminal *terminal, void __user *to)
{
	struct lcdterm_info info;

	terminal_describe(terminal, &info);
	return reply(to, &info, sizeof(info));
}

static int get_screen(struct terminal *terminal, void __user *to)
{
	struct lcdterm_screen *shown __free(kfree) = kzalloc(sizeof(*shown), GFP_KERNEL);
	int err;

	if (!shown)
		return -ENOMEM;
	err = terminal_copy_screen(terminal, shown);
	if (err)
		return err;
	return reply(to, shown, sizeof(*shown));
}

static int set_entry(struct client *client, const void __user *from)
{
	struct lcdterm_entry options;

	if (copy_from_user(&options, from, sizeof(options)))
		return -EFAULT;

	guard(mutex)(&client->read_lock);
	return terminal_claim_keys(client->terminal, &client->claim, &options);
}

static int set_text(struct client *client, const void __user *from)
{
	struct lcdterm_text request;
	int err = -EFAULT;
	u8 *text;

	if (copy_from_user(&request, from, sizeof(request)))
		return -EFAULT;
	if (request.length > LCDTERM_MAX_LINE ||
	    memchr_inv(request.reserved, 0, sizeof(request.reserved)))
		return -EINVAL;

	text = kmalloc(request.length + 1, GFP_KERNEL);
	if (!text)
		return -ENOMEM;
	if (!copy_from_user(text, u64_to_user_ptr(request.text), request.length)) {
		guard(mutex)(&client->read_lock);
		err = terminal_start_entry(client->terminal, client->claim, text, request.length);
	}
	kfree_sensitive(text);
	return err;
}

static int discard_input(struct client *client)
{
	guard(mutex)(&client->read_lock);
	memzero_explicit(client->line, sizeof(client->line));
	WRITE_ONCE(client->unread, 0);
	terminal_discard_input(client->terminal, client->claim);
	return 0;
}

static int set_picture(struct terminal *terminal, const void __user *from)
{
	struct lcdterm_picture request;
	struct lcdterm_info info;

	terminal_describe(terminal, &info);
	if (!info.width)
		return -EOPNOTSUPP;
	if (copy_from_user(&request, from, sizeof(request)))
		return -EFAULT;
	if (!memchr_inv(&request, 0, sizeof(request)))
		return terminal_show_picture(terminal, NULL);
	if (request.width != info.width || request.height != info.height ||
	    memchr_inv(request.reserved, 0, sizeof(request.reserved)))
		return -EINVAL;

	struct picture *picture __free(kfree) = kzalloc(sizeof(*picture), GFP_KERNEL);
	u8 *pixels __free(kfree) = kmalloc_array(info.width, info.height, GFP_KERNEL);

	if (!picture || !pixels)
		return -ENOMEM;
	if (copy_from_user(pixels, u64_to_user_ptr(request.pixels), info.width * info.height))
		return -EFAULT;
	if (!picture_pack(picture, pixels, &info))
		return -EINVAL;
	return terminal_show_picture(terminal, picture);
}

long terminal_file_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	void __user *pointer = (void __user *)argument;
	struct client *client = file->private_data;
	bool reader = file->f_mode & FMODE_READ;
	bool writer = file->f_mode & FMODE_WRITE;

	if (terminal_is_gone(client->terminal))
		return -ENODEV;

	switch (command) {
	case TIOCGWINSZ:
		return get_window_size(client->terminal, pointer);
	case LCDTERM_GET_INFO:
		return get_info(client->terminal, pointer);
	case LCDTERM_GET_SCREEN:
		return reader ? get_screen(client->terminal, pointer) : -EBADF;
	case LCDTERM_SET_ENTRY:
		return reader ? set_entry(client, pointer) : -EBADF;
	case LCDTERM_SET_TEXT:
		return reader && writer ? set_text(client, pointer) : -EBADF;
	case LCDTERM_DISCARD_INPUT:
		return reader ? discard_input(client) : -EBADF;
	case LCDTERM_SET_PICTURE:
		return writer ? set_picture(client->terminal, pointer) : -EBADF;
	default:
		return -ENOTTY;
	}
}
