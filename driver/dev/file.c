// SPDX-License-Identifier: GPL-2.0
/*
 * An open /dev/lcdterm: reading, writing, polling and the ioctls.
 * User memory is never touched with the terminal's lock held, so a page fault
 * in one program cannot stall the keypad.
 */

#include <linux/cleanup.h>
#include <linux/cred.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "compat.h"
#include "core/terminal.h"
#include "term/picture.h"
#include "uapi/lcdterm.h"
#include "file.h"

/**
 * struct client - one open file
 * @handle: its screen and its claim
 * @read_lock: guards the rest, and changes of that screen and claim; taken before the
 *	terminal's lock
 * @line_is_private: @line came from a claim, and must never go to another file
 * @unread: bytes at @next that this file has taken and not yet returned
 * @next: the first unread byte of @line
 * @line: a whole line is taken at once, so that no other file gets a part
 */
struct client {
	struct handle handle;
	struct mutex read_lock;
	bool line_is_private;
	size_t unread;
	u8 *next;
	u8 line[LCDTERM_MAX_LINE + 1];
};

static int reply(void __user *to, const void *from, size_t size)
{
	return copy_to_user(to, from, size) ? -EFAULT : 0;
}

static int get_window_size(struct handle *handle, void __user *to)
{
	struct lcdterm_info info;
	struct winsize size = {};

	handle_describe(handle, &info);
	size.ws_row = info.rows;
	size.ws_col = info.cols;
	return reply(to, &size, sizeof(size));
}

static int get_info(struct handle *handle, void __user *to)
{
	struct lcdterm_info info;

	handle_describe(handle, &info);
	return reply(to, &info, sizeof(info));
}

static int get_state(struct handle *handle, void __user *to)
{
	struct lcdterm_state state = {};

	return handle_get_state(handle, &state) ?: reply(to, &state, sizeof(state));
}

static int get_screen(struct handle *handle, void __user *to)
{
	struct lcdterm_screen *screen __free(kfree) = kzalloc(sizeof(*screen), GFP_KERNEL);

	if (!screen)
		return -ENOMEM;
	return handle_copy_screen(handle, screen) ?: reply(to, screen, sizeof(*screen));
}

static int get_shown(struct handle *handle, void __user *to)
{
	struct lcdterm_shown *shown __free(kfree) = kzalloc(sizeof(*shown), GFP_KERNEL);

	if (!shown)
		return -ENOMEM;
	return handle_copy_shown(handle, shown) ?: reply(to, shown, sizeof(*shown));
}

static int set_entry(struct client *client, const void __user *from)
{
	struct lcdterm_entry options;

	if (copy_from_user(&options, from, sizeof(options)))
		return -EFAULT;

	guard(mutex)(&client->read_lock);
	return handle_claim_keys(&client->handle, &options);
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
		err = handle_start_entry(&client->handle, text, request.length);
	}
	kfree_sensitive(text);
	return err;
}

static int discard_input(struct client *client)
{
	guard(mutex)(&client->read_lock);
	memzero_explicit(client->line, sizeof(client->line));
	WRITE_ONCE(client->unread, 0);
	return handle_discard_input(&client->handle);
}

static int set_picture(struct handle *handle, const void __user *from)
{
	struct lcdterm_picture request;
	struct lcdterm_info info;

	handle_describe(handle, &info);
	if (!info.width)
		return -EOPNOTSUPP;
	if (copy_from_user(&request, from, sizeof(request)))
		return -EFAULT;
	if (!memchr_inv(&request, 0, sizeof(request)))
		return handle_show_picture(handle, NULL);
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
	return handle_show_picture(handle, picture);
}

static int new_screen(struct client *client, const void __user *from)
{
	struct lcdterm_new_screen options;

	if (copy_from_user(&options, from, sizeof(options)))
		return -EFAULT;

	guard(mutex)(&client->read_lock);
	return client->unread ? -EBUSY : handle_new_screen(&client->handle, &options);
}

/* Whoever was given a file that can only write must not get the screen's keys through it. */
static int join_file(struct file *file, struct file *other)
{
	struct client *client = file->private_data, *joined = other->private_data;

	if (other->f_op != file->f_op || file->f_mode & ~other->f_mode & (FMODE_READ | FMODE_WRITE))
		return -EBADF;

	guard(mutex)(&client->read_lock);
	return client->unread ? -EBUSY : handle_join_screen(&client->handle, &joined->handle);
}

static int join_screen(struct file *file, const s32 __user *from)
{
	struct file *other;
	int descriptor, err;

	if (get_user(descriptor, from))
		return -EFAULT;
	other = fget(descriptor);
	if (!other)
		return -EBADF;
	err = join_file(file, other);
	fput(other);
	return err;
}

static long client_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	void __user *pointer = (void __user *)argument;
	struct client *client = file->private_data;
	struct handle *handle = &client->handle;
	bool reader = file->f_mode & FMODE_READ;
	bool writer = file->f_mode & FMODE_WRITE;
	int err = handle_check(handle);

	if (err)
		return err;

	switch (command) {
	case TIOCGWINSZ:
		return get_window_size(handle, pointer);
	case LCDTERM_GET_INFO:
		return get_info(handle, pointer);
	case LCDTERM_GET_STATE:
		return get_state(handle, pointer);
	case LCDTERM_GET_SCREEN:
		return reader ? get_screen(handle, pointer) : -EBADF;
	case LCDTERM_GET_SHOWN:
		return reader ? get_shown(handle, pointer) : -EBADF;
	case LCDTERM_SET_ENTRY:
		return reader ? set_entry(client, pointer) : -EBADF;
	case LCDTERM_SET_TEXT:
		return reader && writer ? set_text(client, pointer) : -EBADF;
	case LCDTERM_DISCARD_INPUT:
		return reader ? discard_input(client) : -EBADF;
	case LCDTERM_SET_PICTURE:
		return writer ? set_picture(handle, pointer) : -EBADF;
	case LCDTERM_RING_BELL:
		return writer ? handle_ring_bell(handle) : -EBADF;
	case LCDTERM_NEW_SCREEN:
		return writer ? new_screen(client, pointer) : -EBADF;
	case LCDTERM_JOIN_SCREEN:
		return join_screen(file, pointer);
	default:
		return -ENOTTY;
	}
}

/* No key and no other writer gets into the middle of a write up to this size. */
#define ATOMIC_WRITE_BYTES	4096

/* Would a read return at once? Needs no lock of the client's. */
static bool is_readable(struct client *client)
{
	return handle_is_readable(&client->handle) || READ_ONCE(client->unread);
}

/* Makes sure that the client has something unread in hand. */
static int take_line(struct client *client)
{
	int length;

	lockdep_assert_held(&client->read_lock);
	if (client->unread)
		return handle_check(&client->handle);

	length = handle_take_line(&client->handle, client->line);
	if (length < 0)
		return length;
	client->next = client->line;
	client->line_is_private = client->handle.claim;
	WRITE_ONCE(client->unread, length);
	return 0;
}

static int wait_until_readable(struct client *client)
{
	DEFINE_WAIT_FUNC(wait, woken_wake_function);

	add_wait_queue(handle_readers(&client->handle), &wait);
	while (!is_readable(client) && !signal_pending(current))
		wait_woken(&wait, TASK_INTERRUPTIBLE, MAX_SCHEDULE_TIMEOUT);
	remove_wait_queue(handle_readers(&client->handle), &wait);
	return signal_pending(current) ? -ERESTARTSYS : 0;
}

static ssize_t try_read(struct client *client, struct iov_iter *to)
{
	size_t copied;
	int err;

	guard(mutex)(&client->read_lock);
	err = take_line(client);
	if (err)
		return err;

	copied = copy_to_iter(client->next, client->unread, to);
	memzero_explicit(client->next, copied);
	client->next += copied;
	WRITE_ONCE(client->unread, client->unread - copied);
	/* Another thread may have found the queue empty just after this one took the line. */
	if (client->unread)
		wake_up_interruptible(handle_readers(&client->handle));
	if (!copied)
		return -EFAULT;
	return copied;
}

static ssize_t client_read(struct kiocb *iocb, struct iov_iter *to)
{
	struct client *client = iocb->ki_filp->private_data;

	if (!iov_iter_count(to))
		return handle_check(&client->handle);

	for (;;) {
		ssize_t result = try_read(client, to);

		if (result != -EAGAIN || iocb->ki_filp->f_flags & O_NONBLOCK)
			return result;
		if (wait_until_readable(client))
			return -ERESTARTSYS;
	}
}

static ssize_t client_write(struct kiocb *iocb, struct iov_iter *from)
{
	size_t size = min_t(size_t, iov_iter_count(from), ATOMIC_WRITE_BYTES);
	struct client *client = iocb->ki_filp->private_data;
	ssize_t written = 0;

	/* A write of nothing keeps the screen from going stale. */
	if (!size)
		return handle_write(&client->handle, NULL, 0);

	u8 *chunk __free(kfree) = kmalloc(size, GFP_KERNEL);

	if (!chunk)
		return -ENOMEM;

	while (iov_iter_count(from)) {
		size_t count = copy_from_iter(chunk, size, from);
		int err = -EFAULT;

		if (count)
			err = handle_write(&client->handle, chunk, count);
		if (err)
			return written ? written : err;
		written += count;
		if (signal_pending(current))
			break;
		cond_resched();
	}
	return written;
}

static int client_fsync(struct file *file, loff_t start, loff_t end,
			int datasync)
{
	struct client *client = file->private_data;

	return handle_wait_for_glass(&client->handle);
}

static __poll_t client_poll(struct file *file, poll_table *wait)
{
	struct client *client = file->private_data;
	__poll_t events = handle_poll(&client->handle, file, wait);

	if (READ_ONCE(client->unread) && !(events & EPOLLHUP))
		events |= EPOLLIN | EPOLLRDNORM;
	return events;
}

static int client_release(struct inode *inode, struct file *file)
{
	struct client *client = file->private_data;

	if (client->unread && !client->line_is_private)
		handle_put_line_back(&client->handle, client->next, client->unread);
	handle_close(&client->handle);
	mutex_destroy(&client->read_lock);
	kfree_sensitive(client);
	return 0;
}

static const struct file_operations client_fops = {
	.owner = THIS_MODULE,
	.read_iter = client_read,
	.write_iter = client_write,
	.splice_read = copy_splice_read,
	.splice_write = iter_file_splice_write,
	.fsync = client_fsync,
	.poll = client_poll,
	.unlocked_ioctl = client_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
	.release = client_release,
};

/* From an open() method: makes @file a client of @terminal. */
int terminal_file_open(struct file *file, struct terminal *terminal)
{
	struct client *client = kzalloc(sizeof(*client), GFP_KERNEL_ACCOUNT);
	const struct file_operations *fops = &client_fops;

	if (!client)
		return -ENOMEM;
	handle_open(&client->handle, terminal, file->f_cred->euid);
	mutex_init(&client->read_lock);
	file->private_data = client;
	replace_fops(file, fops_get(fops));
	return stream_open(file_inode(file), file);
}
