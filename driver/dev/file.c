// SPDX-License-Identifier: GPL-2.0
/*
 * An open /dev/lcdterm. User memory is never touched with the terminal's lock
 * held, so a page fault in one program cannot stall the keypad.
 */

#include <linux/cleanup.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "core/terminal.h"
#include "client.h"
#include "file.h"

#define ATOMIC_WRITE_BYTES	4096

/* Would a read return at once? */
static bool is_readable(struct client *client)
{
	struct terminal *terminal = client->terminal;
	struct claim *claim;

	guard(mutex)(&terminal->lock);
	claim = client->claim;
	return terminal->gone || READ_ONCE(client->unread) ||
	       (claim ? claim->lines.used || claim->timed_out : terminal->router.lines.used);
}

static int take_line(struct client *client)
{
	struct terminal *terminal = client->terminal;
	struct claim *claim = client->claim;

	guard(mutex)(&terminal->lock);
	if (terminal->gone)
		return -ENODEV;
	if (client->unread)
		return 0;
	if (claim && claim->timed_out && (claim->cut_short || !claim->lines.used)) {
		claim->timed_out = false;
		claim->cut_short = false;
		return -ETIMEDOUT;
	}

	client->next = client->line;
	client->line_is_private = claim;
	client->unread = line_queue_take(claim ? &claim->lines : &terminal->router.lines,
					 client->line);
	return client->unread ? 0 : -EAGAIN;
}

static int wait_until_readable(struct client *client)
{
	DEFINE_WAIT_FUNC(wait, woken_wake_function);

	add_wait_queue(&client->terminal->router.readable, &wait);
	while (!is_readable(client) && !signal_pending(current))
		wait_woken(&wait, TASK_INTERRUPTIBLE, MAX_SCHEDULE_TIMEOUT);
	remove_wait_queue(&client->terminal->router.readable, &wait);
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
	return copied ?: -EFAULT;
}

static ssize_t client_read(struct kiocb *iocb, struct iov_iter *to)
{
	struct client *client = iocb->ki_filp->private_data;
	struct terminal *terminal = client->terminal;

	if (!iov_iter_count(to))
		return READ_ONCE(terminal->gone) ? -ENODEV : 0;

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

	if (READ_ONCE(client->terminal->gone))
		return -ENODEV;

	u8 *chunk __free(kfree) = kmalloc(size, GFP_KERNEL);

	if (!chunk)
		return -ENOMEM;

	while (iov_iter_count(from)) {
		size_t count = copy_from_iter(chunk, size, from);
		int err = -EFAULT;

		if (count)
			err = terminal_write(client->terminal, &client->parser,
					     chunk, count);
		if (err)
			return written ?: err;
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

	return painter_wait(&client->terminal->painter);
}

static __poll_t client_poll(struct file *file, poll_table *wait)
{
	struct client *client = file->private_data;

	poll_wait(file, &client->terminal->router.readable, wait);
	if (READ_ONCE(client->terminal->gone))
		return EPOLLERR | EPOLLHUP;
	return EPOLLOUT | EPOLLWRNORM |
	       (is_readable(client) ? EPOLLIN | EPOLLRDNORM : 0);
}

static int client_release(struct inode *inode, struct file *file)
{
	struct client *client = file->private_data;
	struct terminal *terminal = client->terminal;

	terminal_end_of_text(terminal, &client->parser);
	router_unclaim(&terminal->router, &client->claim);
	if (client->unread && !client->line_is_private) {
		guard(mutex)(&terminal->lock);
		line_queue_put_back(&terminal->router.lines, client->next,
				    client->unread);
		wake_up_interruptible(&terminal->router.readable);
	}
	terminal_put(terminal);
	mutex_destroy(&client->read_lock);
	kfree_sensitive(client);
	return 0;
}

static const struct file_operations client_fops = {
	.owner = THIS_MODULE,
	.read_iter = client_read,
	.write_iter = client_write,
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
	client->terminal = terminal_get(terminal);
	mutex_init(&client->read_lock);
	file->private_data = client;
	replace_fops(file, fops_get(fops));
	return stream_open(file_inode(file), file);
}
