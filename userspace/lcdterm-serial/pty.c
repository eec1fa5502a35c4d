// SPDX-License-Identifier: GPL-2.0
/*
 * The pty that stands in for a serial port. While nobody has its other end open,
 * poll() reports a hang-up without pause, so inotify waits for the next client.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "pty.h"

#define PTY_FOLDER	"/dev/pts/"

static const char *own_link;

static void remove_own_link(void)
{
	unlink(own_link);
}

/* Pty numbers are reused, so only a lock can tell a live link from one left by a crash. */
static void lock_link(const char *link)
{
	char path[PATH_MAX];
	int fd;

	if (snprintf(path, sizeof(path), "%s.lock", link) >= (int)sizeof(path))
		errx(EXIT_FAILURE, "the path of the link is too long");
	if (mkdir(dirname(strdupa(link)), 0755) && errno != EEXIST)
		err(EXIT_FAILURE, "cannot make the folder of %s", link);
	fd = open(path, O_RDONLY | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0600);
	if (fd < 0)
		err(EXIT_FAILURE, "cannot make %s", path);
	if (flock(fd, LOCK_EX | LOCK_NB))
		errx(EXIT_FAILURE, "%s is in use by another lcdterm-serial", link);
}

static void make_link(const char *link, const char *target)
{
	char old[sizeof(PTY_FOLDER)] = "";

	lock_link(link);
	if (readlink(link, old, sizeof(old) - 1) > 0 && !strcmp(old, PTY_FOLDER))
		unlink(link);
	if (symlink(target, link)) {
		if (errno == EEXIST)
			errx(EXIT_FAILURE, "%s exists, and is not a link to a pty", link);
		err(EXIT_FAILURE, "cannot make the link %s", link);
	}
	own_link = link;
	atexit(remove_own_link);
}

void pty_create(struct pty *pty, const char *link)
{
	struct termios settings;

	*pty = (struct pty){};
	pty->master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (pty->master < 0 || grantpt(pty->master) || unlockpt(pty->master) ||
	    tcgetattr(pty->master, &settings))
		err(EXIT_FAILURE, "cannot make a pty");
	/* For clients that set nothing: an echo would turn keys into text. */
	cfmakeraw(&settings);
	if (tcsetattr(pty->master, TCSANOW, &settings))
		err(EXIT_FAILURE, "cannot set up the pty");

	pty->opens = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	if (pty->opens < 0 || inotify_add_watch(pty->opens, ptsname(pty->master), IN_OPEN) < 0)
		err(EXIT_FAILURE, "cannot watch the pty with inotify");
	make_link(link, ptsname(pty->master));
}

int pty_poll_fd(const struct pty *pty)
{
	return pty->has_client ? pty->master : pty->opens;
}

static bool was_opened(struct pty *pty)
{
	struct inotify_event event;
	bool opened = false;

	while (read(pty->opens, &event, sizeof(event)) > 0)
		opened = true;
	return opened;
}

/* This opens the other end, and so looks like one more client that leaves at once. */
static void flush_unread(struct pty *pty)
{
	int fd = open(ptsname(pty->master), O_RDWR | O_NOCTTY | O_CLOEXEC);

	pty->needs_flush = false;
	if (fd < 0) {
		warn("cannot discard the keys that the client has not read");
		return;
	}
	tcflush(fd, TCIFLUSH);
	close(fd);
}

ssize_t pty_read(struct pty *pty, uint8_t *bytes, size_t size)
{
	ssize_t count;

	if (!pty->has_client && !was_opened(pty))
		return 0;
	pty->has_client = true;

	count = read(pty->master, bytes, size);
	if (count >= 0)
		return count;
	if (errno == EAGAIN)
		return 0;
	if (errno != EIO)
		err(EXIT_FAILURE, "cannot read the pty");

	pty->has_client = false;
	if (pty->needs_flush)
		flush_unread(pty);
	return PTY_HUNG_UP;
}

void pty_write(struct pty *pty, const uint8_t *bytes, size_t size)
{
	if (!pty->has_client || !size)
		return;
	pty->needs_flush = true;
	if (write(pty->master, bytes, size) < 0 && errno != EAGAIN && errno != EIO)
		err(EXIT_FAILURE, "cannot write to the pty");
}
