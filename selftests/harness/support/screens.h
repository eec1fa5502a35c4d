/* SPDX-License-Identifier: GPL-2.0 */
/* Files with screens of their own. */
#ifndef SUPPORT_SCREENS_H
#define SUPPORT_SCREENS_H

#include <err.h>
#include <sys/stat.h>

#include "entry.h"
#include "story.h"

#define BACKGROUND	LCDTERM_LEVEL_BACKGROUND
#define NORMAL		LCDTERM_LEVEL_NORMAL
#define ALERT		LCDTERM_LEVEL_ALERT

#define NEW_SCREEN(fd, ...)	ioctl(fd, LCDTERM_NEW_SCREEN, &(struct lcdterm_new_screen){ __VA_ARGS__ })
#define RAW_MODE(fd, ...)	SET_ENTRY(fd, .mode = LCDTERM_MODE_RAW, __VA_ARGS__)

/* Long enough for a screen that waits to appear, and then for keys to be taken again. */
static inline void pause_keys(void)
{
	sleep_ns(700 * MS);
}

static inline int open_as(uid_t user)
{
	int fd;

	if (chmod(NODE, 0666) || seteuid(user))
		err(1, "user %u", user);
	fd = open_terminal(O_RDWR | O_NONBLOCK);
	if (seteuid(0))
		err(1, "root");
	return fd;
}

static inline int screen_as(uid_t user, unsigned int level, const char *text)
{
	int fd = open_as(user);
	int failed = NEW_SCREEN(fd, level, .mode = LCDTERM_MODE_IGNORE);

	if (failed || dprintf(fd, "%s", text) < 0)
		err(1, "a screen for %s", text);
	return fd;
}

static inline int screen_with(unsigned int level, const char *text)
{
	return screen_as(0, level, text);
}

/* The first row, without trailing blanks. */
static inline const char *first_row(const struct lcdterm_screen *screen)
{
	char row[LCDTERM_MAX_CELLS + 1] = "";

	for (unsigned int i = screen->cols; i--;)
		row[i] = screen->cells[i] == ' ' && !row[i + 1] ? 0 : screen->cells[i];
	return format("%s", row);
}

static inline const char *screen_of(int fd)
{
	struct lcdterm_screen screen;

	return ioctl(fd, LCDTERM_GET_SCREEN, &screen) ? "<failed>" : first_row(&screen);
}

static inline const char *shown_to(int fd)
{
	struct lcdterm_shown shown;

	return ioctl(fd, LCDTERM_GET_SHOWN, &shown) ? "<failed>" : first_row(&shown.screen);
}

static inline int events_of(int fd, short wanted)
{
	struct pollfd asked = { fd, wanted };

	poll(&asked, 1, 0);
	return asked.revents;
}

/* fsync() does not wait for a covered screen, such as that of term_fd. */
static inline const char *glass_soon(void)
{
	sleep_ns(50 * MS);
	return glass_now();
}

#define EXPECT_SHOWN(rows) do {						\
	const char *__shown = glass_soon();				\
									\
	EXPECT_STREQ(rows, __shown);					\
} while (0)

#endif
