// SPDX-License-Identifier: GPL-2.0
/* Seeded random streams leave the tty as they leave libvterm. */

#include "kselftest_harness.h"
#include "oracle.h"

#define STREAMS	1500
#define PIECES	60

/* A # stands for a small random number, or for none. */
static const char *const any_tty[] = {
	"a", "bc", "word ", "0123456789", "\r", "\n", "\r\n", "\r\n", "\v", "\t", "\a",
	"\e[#A", "\e[#B", "\e[#C", "\e[#D", "\e[#E", "\e[#F", "\e[#G", "\e[#d", "\e[#;#H",
	"\e[#;#f", "\e[#a", "\e[#e", "\e[#`", "\e[#I", "\e[#Z", "\eH", "\e[g", "\e[3g",
	"\eD", "\eM", "\eE", "\e7", "\e8", "\e[1L", "\e[2L", "\e[#M", "\e[#S", "\e[#T",
	"\e[7m", "\e[27m", "\e[m", "\e[1;32m", "\e[4h", "\e[4l", "\e[20h", "\e[20l", "x\e[#b",
	"\e(0lqk\e(B", "\e)0\016mxj\017", "\e]0;title\a", "\e[?25l", "\e[?2004h", "°±",
	"\b", "\e[K", "\e[1K", "\e[2K", "\e[J", "\e[1J", "\e[#X", "\e[#@", "\e[#P",
};

/* What differs on a tty that is still open to programs for /dev/lcd. */
static const char *const only_a_vt[] = {
	"\f", "\e[L", "\e[Ld", "\e[2J", "\e[?7l", "\e[?7h", "\e[#;#r", "\e[#;#r", "\e[r", "\e[1\nC",
};

static struct oracle oracle;

static const char *with_numbers(const char *piece)
{
	char text[64], *end = text;

	for (; *piece; piece++) {
		if (*piece != '#')
			*end++ = *piece;
		else if (pick(4))
			end += sprintf(end, "%u", pick(3) ? pick(5) : pick(25));
	}
	return format("%.*s", (int)(end - text), text);
}

/*
 * Would libvterm now do with @piece what neither a VT102 nor xterm does? Such a
 * piece is left out. Documentation/tty.rst lists these cases.
 */
static bool libvterm_departs(const char *piece)
{
	const struct screen *screen = &oracle.ours.screen;
	bool is_csi = strstr(piece, "\e["), has_region = screen->modes.header || screen->modes.footer;
	char final = piece[strlen(piece) - 1];
	unsigned int first = 0, second = 0;

	if (is_csi) {
		first = atoi(strchr(piece, '[') + 1);
		second = strchr(piece, ';') ? atoi(strchr(piece, ';') + 1) : 0;
	}

	/* It keeps a wrap pending through a command that leaves the cursor where it is. */
	if (screen->cursor.wrap_pending && *piece < ' ' && !strchr("\r\b\a\t", *piece) &&
	    !(is_csi && strchr("HfmKJX@P", final)))
		return true;
	/* It keeps the column when it inserts or deletes rows. */
	if (is_csi && (final == 'M' || strchr(piece, 'L')))
		return screen->cursor.col;
	/* It does not insert what it repeats, and misjudges the end of the row. */
	if (is_csi && final == 'b')
		return screen->modes.insert || screen->cursor.col + 2 * first + 3 >= screen->cols;
	/* It moves the cursor through the edges of a region. */
	if (is_csi && strchr("ABEFe", final))
		return has_region;
	/* It inserts and deletes no characters outside the region. */
	if (is_csi && strchr("@P", final))
		return !screen_is_waiting(screen) && !screen_row_scrolls(screen, screen->cursor.row);
	/* It takes an impossible region for the whole screen. */
	if (is_csi && final == 'r')
		return strstr(piece, ";0") ||
		       max(first, 1U) > (second ? min(second, screen->rows) : screen->rows);
	return false;
}

/* Until a region is set, these two are as programs for /dev/lcd expect. */
static bool lcd_habit_differs(const char *piece)
{
	const struct cursor *cursor = &oracle.ours.screen.cursor;

	if (*piece == '\b')
		return cursor->wrap_pending || !cursor->col;
	return cursor->wrap_pending && strchr("KJX@P", piece[strlen(piece) - 1]);
}

static void play(const char *piece)
{
	tell_us(&oracle, piece, strlen(piece));
	tell_them(&oracle, piece);
}

static bool streams_agree(int cols, int rows, bool vt)
{
	size_t choices = ARRAY_SIZE(any_tty) + (vt ? ARRAY_SIZE(only_a_vt) : 0);
	bool same = true;

	for (int stream = 0; same && stream < STREAMS; stream++) {
		oracle_open(&oracle, cols, rows);
		play(vt ? "\e[r\e7" : "\e7");
		for (int i = 0; same && i < PIECES; i++) {
			size_t choice = pick(choices), common = ARRAY_SIZE(any_tty);
			const char *piece = with_numbers(choice < common ? any_tty[choice] :
									   only_a_vt[choice - common]);

			if (libvterm_departs(piece) || (!vt && lcd_habit_differs(piece)))
				continue;
			play(piece);
			same = oracle_agrees(&oracle);
		}
		oracle_close(&oracle);
	}
	return same;
}

TEST(before_a_scroll_region_is_set)
{
	EXPECT_TRUE(streams_agree(16, 2, false));
	EXPECT_TRUE(streams_agree(20, 4, false));
	EXPECT_TRUE(streams_agree(21, 8, false));
}

TEST(afterwards)
{
	EXPECT_TRUE(streams_agree(16, 2, true));
	EXPECT_TRUE(streams_agree(20, 4, true));
	EXPECT_TRUE(streams_agree(21, 8, true));
}

TEST_HARNESS_MAIN
