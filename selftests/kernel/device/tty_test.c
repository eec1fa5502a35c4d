// SPDX-License-Identifier: GPL-2.0
/* /dev/ttyLCD0, by itself and under programs that know nothing of lcdterm. */

#include <sys/socket.h>
#include <termios.h>

#include "support/entry.h"
#include "support/tty.h"

RIG_FIXTURE(tty)

TEST_F(tty, it_has_the_keys_from_the_first_open_to_the_last_close)
{
	int first, second;

	start("original");
	first = open_tty();
	second = open_tty();
	type("AXX##B$");
	EXPECT_GLASS("AB|");
	EXPECT_STREQ("AB\n", heard_on(second));
	close(first);
	type("JUNK!C");
	EXPECT_EQ(17, look().cursor);
	type("$");
	EXPECT_STREQ("C\n", heard_on(second));
	EXPECT_LINE("");

	close(second);
	EXPECT_GLASS("AB|C");
	EXPECT_EQ(GLASS_NO_CURSOR, look().cursor);
	type("D$");
	EXPECT_LINE("D\n");
}

TEST_F(tty, control_characters_act_as_on_a_vt100)
{
	int tty;

	start("original");
	tty = open_tty();
	dprintf(tty, "0123456789\a\rx\ty\nGdańsk");
	tcdrain(tty);
	EXPECT_STREQ("x1234567y9|Gdańsk", glass_now());
}

TEST_F(tty, a_long_write_arrives_whole_before_the_close_returns)
{
	start("original");
	EXPECT_STREQ("", shell("seq 3000 >" TTY));
	EXPECT_STREQ("2999|3000", glass_now());
}

TEST_F(tty, a_passing_writer_disturbs_no_entry)
{
	start("original");
	type("AB");
	shell("printf '\\0337\\033[2Hnews\\0338' >" TTY);
	type("C$");
	EXPECT_GLASS("ABC|news");
	EXPECT_LINE("ABC\n");
}

TEST_F(tty, the_latest_to_ask_gets_the_keys)
{
	int tty;

	start("original");
	LINE_MODE(term_fd);
	tty = open_tty();
	type("A$");
	LINE_MODE(term_fd);
	type("B$");
	SET_ENTRY(term_fd, 0);
	type("C$");
	EXPECT_STREQ("A\n", heard_on(tty));
	EXPECT_STREQ("C\n", heard_on(tty));
	EXPECT_EQ(1, counter("lines_dropped"));
}

TEST_F(tty, it_never_gets_the_rest_of_a_pin)
{
	int tty;

	start("original");
	LINE_MODE(term_fd, .mask = '*');
	type("12");
	tty = open_tty();
	type("34$");
	EXPECT_LINE("1234\n");
	EXPECT_STREQ("", heard_on(tty));
}

static void set_echo(int tty, bool on)
{
	struct termios settings;

	tcgetattr(tty, &settings);
	settings.c_lflag = on ? settings.c_lflag | ECHO : settings.c_lflag & ~ECHO;
	tcsetattr(tty, TCSANOW, &settings);
}

TEST_F(tty, no_claim_gets_the_rest_of_a_password)
{
	int tty;

	start("original");
	tty = open_tty();
	LINE_MODE(term_fd);
	set_echo(tty, false);
	type("12");
	EXPECT_ERRNO(EBUSY, LINE_MODE(term_fd, .mask = '*'));
	type("34$");
	EXPECT_GLASS("|");
	EXPECT_STREQ("1234\n", heard_on(tty));
	set_echo(tty, true);
	type("A$");
	EXPECT_LINE("A\n");
}

TEST_F(tty, the_rest_of_a_password_is_discarded_if_its_program_goes)
{
	int tty;

	start("original");
	tty = open_tty();
	set_echo(tty, false);
	type("12");
	close(tty);
	/* Whoever opens it next inherits the settings, but is not asking for a password. */
	close(open_tty());
	type("34$");
	EXPECT_GLASS("|");
	EXPECT_LINE("");
	type("A$");
	EXPECT_LINE("A\n");
}

TEST_F(tty, a_new_password_is_not_discarded_with_the_rest_of_the_last)
{
	int tty;

	start("original");
	tty = open_tty();
	set_echo(tty, false);
	type("12");
	close(tty);
	tty = open_tty();
	type("56$");
	EXPECT_GLASS("|");
	EXPECT_STREQ("56\n", heard_on(tty));
}

TEST_F(tty, a_time_out_stands_still_while_it_has_the_keys)
{
	int tty;

	start("original");
	LINE_MODE(term_fd, .timeout_ms = 1000);
	tty = open_tty();
	type("A$");
	sleep_ns(2000 * MS);
	close(tty);
	EXPECT_LINE("");
	sleep_ns(1100 * MS);
	EXPECT_ERRNO(ETIMEDOUT, read(term_fd, &tty, 1));
}

TEST_F(tty, a_new_terminal_has_the_default_settings)
{
	start("original");
	set_echo(open_tty(), false);
	detach_terminal();
	attach_terminal();
	open_tty();
	type("A");
	EXPECT_GLASS("A|");
}

TEST_F(tty, unbinding_hangs_up_and_a_stale_file_blocks_nothing)
{
	int stale, fresh;
	pid_t reader;

	start("original");
	IN_CHILD(reader) {
		setsid();
		open(TTY, O_RDWR);
		pause();
	}
	stale = open_tty();
	sleep_ns(100 * MS);
	detach_terminal();
	sleep_ns(100 * MS);
	EXPECT_EQ(128 + SIGHUP, end_child(reader));
	EXPECT_FALSE(exists(TTY));
	EXPECT_STREQ("<EOF>", heard_on(stale));
	EXPECT_ERRNO(EIO, write(stale, "x", 1));

	attach_terminal();
	fresh = open_tty();
	close(stale);
	type("OK$");
	EXPECT_STREQ("OK\n", heard_on(fresh));
	EXPECT_GLASS("OK|");
}

TEST_F(tty, stty)
{
	int tty;

	NEED_DEBIAN();
	start("lcd40x2");
	start("lcd20x4");
	EXPECT_STREQ("2 40", shell(DEBIAN "stty -F " TTY " size"));
	EXPECT_STREQ("4 20", shell(DEBIAN "stty -F /dev/ttyLCD1 size"));
	EXPECT_STREQ("", shell(DEBIAN "stty -F /dev/ttyLCD1 iuclc erase X"));
	tty = open("/dev/ttyLCD1", O_RDONLY | O_NONBLOCK | O_NOCTTY);
	type("ABXC$");
	EXPECT_STREQ("", heard());
	EXPECT_STREQ("abxc\n", heard_on(tty));
	EXPECT_STREQ("", shell(DEBIAN "stty -F /dev/ttyLCD1 -iuclc"));
	type("ABXC$");
	EXPECT_STREQ("AC\n", heard_on(tty));
}

TEST_F(tty, bash_reads_a_secret)
{
	NEED_DEBIAN();
	start("original");
	launch(DEBIAN "bash -c 'read -rsp \"PIN: \" pin <" TTY " 2>" TTY "; echo \"$pin\"'");
	type("129#34");
	EXPECT_GLASS("PIN:|");
	type("$");
	EXPECT_STREQ("1234 [0]", result());
}

TEST_F(tty, readline_edits_across_rows)
{
	NEED_DEBIAN();
	start("big");
	launch(TERM DEBIAN "bash -c 'read -rep \"> \" line <" TTY " 2>" TTY "; echo \"$line\"'");
	type_slowly("BCDEFGHIJKLMNOPQ" HOME "A" END "<<" DELETE);
	EXPECT_GLASS("> ABCDEFGHIJKLMN|OQ");
	type_slowly(HOME "$");
	EXPECT_GLASS("> ABCDEFGHIJKLMN|OQ");
	EXPECT_STREQ("ABCDEFGHIJKLMNOQ [0]", result());
}

/* Without the empty rows below, and what agetty says above on a kernel without sockets. */
static const char *login_rows(void)
{
	char *rows = format("%s", glass());

	while (*rows && rows[strlen(rows) - 1] == '|')
		rows[strlen(rows) - 1] = '\0';
	if (socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0) < 0)
		return strstr(rows, "|door") ?: rows;
	return rows;
}

TEST_F(tty, a_getty_logs_in)
{
	NEED_DEBIAN();
	start("lcd40x4");
	shell("echo \"U1:$(mkpasswd -m md5 42):1000:1000::/tmp:/bin/sh\" >/etc/passwd; "
	      "echo U1:x:1000: >/etc/group; echo 'PS1=\"$TERM $(id -u)> \"' >/etc/profile; "
	      "hostname door");
	IN_CHILD(command_pid)
		execl(DEBIAN "agetty", "agetty", "--noissue", "ttyLCD0", "lcdterm", NULL);
	sleep_ns(3000 * MS);
	EXPECT_STREQ("|door login:", login_rows());
	type_slowly("U1$");
	type_slowly("42");
	EXPECT_STREQ("|door login: U1|Password:", login_rows());
	type_slowly("$");
	EXPECT_TRUE(!!strstr(glass(), "|lcdterm 1000>"))
		TH_LOG("%s", glass());
	end_child(command_pid);
}

#define DIALOG_STYLE	"--ascii-lines --no-shadow --no-cancel"

TEST_F(tty, an_ncurses_program)
{
	NEED_DEBIAN();
	start("ks_keys");
	launch(ON_TTY(DEBIAN "dialog " DIALOG_STYLE " --title Door --inputbox Name 8 21 ANA"));
	sleep_ns(500 * MS);
	type_slowly("<N" END);
	EXPECT_GLASS(format("%s|%s|%s|%s|%s|%s|%s|%s",
			    "{+------Door---------+}",
			    "{| Name              |}",
			    "{| +---------------+ |}",
			    "{| |ANNA▁          | |}",
			    "{| +---------------+ |}",
			    "{+-------------------+}",
			    "{|     }<  OK  >{      |}",
			    "{+-------------------+}"));
	type_slowly("$");
	EXPECT_STREQ("ANNA [0]", result());
}

TEST_F(tty, a_claim_takes_the_cursor_away_with_the_keys)
{
	start("original");
	open_tty();
	type("A");
	EXPECT_GLASS("A|");
	EXPECT_TRUE(look().underline);
	SET_ENTRY(term_fd, .mode = LCDTERM_MODE_RAW);
	EXPECT_GLASS("A|");
	EXPECT_FALSE(look().underline);
}

TEST_HARNESS_MAIN
