// SPDX-License-Identifier: GPL-2.0
/*
 * Reading, writing and polling an open /dev/lcdterm.
 * User memory is never touched with the terminal's lock held, so a page fault
 * in one program cannot stall the keypad.
 */

#include <linux/cleanup.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "compat.h"
#include "core/terminal.h"
#include "client.h"
#include "file.h"

/* No key and no other writer gets into the middle of a write up to this size. */
#define ATOMIC_WRITE_BYTES	4096

/* Would a read return at once? Needs no lock of the client's. */
static bool is_readable(struct client *client)
{
	return terminal_is_readable(client->terminal, &client->claim) ||
	       READ_ONCE(client->unread);
}

/* Makes sure that the client has something unread in hand. */
static int take_line(struct client *client)
{
	int length;

	if (client->unread)
		return terminal_is_gone(client->terminal) ? -ENODEV : 0;

	length = terminal_take_line(client->terminal, client->claim, client->line);
	if (length < 0)
		return length;
	client->next = client->line;
	client->line_is_private = client->claim;
	WRITE_ONCE(client->unread, length);
	return 0;
}

static int wait_until_readable(struct client *client)
{
	DEFINE_WAIT_FUNC(wait, woken_wake_function);

	add_wait_queue(terminal_readers(client->terminal), &wait);
	while (!is_readable(client) && !signal_pending(current))
		wait_woken(&wait, TASK_INTERRUPTIBLE, MAX_SCHEDULE_TIMEOUT);
	remove_wait_queue(terminal_readers(client->terminal), &wait);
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
		wake_up_interruptible(terminal_readers(client->terminal));
	if (!copied)
		return -EFAULT;
	return copied;
}

static ssize_t client_read(struct kiocb *iocb, struct iov_iter *to)
{
	struct client *client = iocb->ki_filp->private_data;
	struct terminal *terminal = client->terminal;

	if (!iov_iter_count(to))
		return terminal_is_gone(terminal) ? -ENODEV : 0;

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

	if (terminal_is_gone(client->terminal))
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

	return terminal_wait_for_glass(client->terminal);
}

static __poll_t client_poll(struct file *file, poll_table *wait)
{
	struct client *client = file->private_data;

	poll_wait(file, terminal_readers(client->terminal), wait);
	if (terminal_is_gone(client->terminal))
		return EPOLLERR | EPOLLHUP;
	return EPOLLOUT | EPOLLWRNORM |
	       (is_readable(client) ? EPOLLIN | EPOLLRDNORM : 0);
}

static int client_release(struct inode *inode, struct file *file)
{
	struct client *client = file->private_data;
	struct terminal *terminal = client->terminal;

	terminal_end_of_text(terminal, &client->parser);
	terminal_unclaim_keys(terminal, &client->claim);
	if (client->unread && !client->line_is_private)
		terminal_put_line_back(terminal, client->next, client->unread);
	terminal_put(terminal);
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
	.unlocked_ioctl = terminal_file_ioctl,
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
