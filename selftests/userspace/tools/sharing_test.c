// SPDX-License-Identifier: GPL-2.0
/* Several commands on one display: run, notify, watch and press. */

#include "support/screens.h"
#include "ctl.h"

RIG_FIXTURE(sharing)

#define RUN	CTL "run -- "

/* Beside the command of launch(). What it prints goes to /tmp/second. */
static pid_t launch_second(const char *command)
{
	pid_t child;

	IN_CHILD(child) {
		setpgid(0, 0);
		execlp("sh", "sh", "-c", format("exec >/tmp/second 2>&1; exec %s", command), NULL);
	}
	sleep_ns(1000 * MS);
	return child;
}

static void launch_and_pause(const char *command)
{
	launch(command);
	pause_keys();
}

TEST_F(sharing, a_menu_is_back_after_a_second_has_come_and_gone)
{
	pid_t second;

	start("phone");
	launch_and_pause(RUN CTL "menu One Two Three");
	type("88");
	second = launch_second(RUN CTL "menu Yes No");
	EXPECT_SHOWN(">Yes| No");
	type("#");
	EXPECT_EQ(0, outcome(second));
	EXPECT_STREQ("Yes", read_file("/tmp/second"));
	EXPECT_SHOWN(">Three|");
	pause_keys();
	type("#");
	EXPECT_STREQ("Three [0]", result());
	EXPECT_SHOWN("START|");
}

TEST_F(sharing, enter_ends_an_alarm_and_not_the_released_menu_beneath)
{
	pid_t alarm;

	start("phone");
	launch(CTL "menu Erase Cancel");
	alarm = launch_second(CTL "notify --for 60 Too hot");
	EXPECT_SHOWN("Too hot|");
	type("#");
	EXPECT_EQ(0, outcome(alarm));
	EXPECT_SHOWN(">Erase| Cancel");
	EXPECT_TRUE(is_running(command_pid));
	interrupt();
}

TEST_F(sharing, a_scripts_commands_share_its_screen_and_a_redirection_does_not)
{
	start("phone");
	launch_and_pause(RUN "sh -c '" CTL "print Oven; echo shared >/dev/lcdterm; "
			 CTL "ask \"Target: \"; " CTL "screen; exit 7'");
	type("21");
	EXPECT_SHOWN("Oven|Target: 21");
	type("#");
	EXPECT_STREQ("21\nOven            \nTarget: 21       [7]", result());
	EXPECT_SHOWN("shared|");
}

TEST_F(sharing, only_stdio_connects_input_and_output)
{
	start("phone");
	EXPECT_STREQ("in [0]", run("echo in | " RUN "cat"));
	launch_and_pause(CTL "run --stdio sh -c 'printf Name:; read -r name; echo $name >&2'");
	type("12");
	EXPECT_SHOWN("Name:12|");
	type("#");
	EXPECT_STREQ("12 [0]", result());
}

TEST_F(sharing, a_reading_goes_with_run_even_if_its_children_stay)
{
	start("phone");
	launch_and_pause("exec " RUN "sh -c '" CTL "print 22.5C; sleep 3; " CTL "print 23C'");
	type("1234");
	EXPECT_SHOWN("22.5C|");
	end_child(command_pid);
	EXPECT_SHOWN("START|");
	sleep_ns(3000 * MS);
	EXPECT_STREQ("lcdtermctl: /dev/lcdterm no longer has the screen of this command: its lcdtermctl run has ended",
		     read_file("/tmp/printed"));
}

TEST_F(sharing, a_hung_reading_goes_but_a_dialog_that_waits_stays)
{
	static const char *const dialogs[] = {
		"menu A", "ask A", "ask --pick A", "ask --from 1 --to 2", "keys",
	};

	start("phone");
	launch(CTL "run --stale 1 -- sh -c '" CTL "print 22.5C; sleep 100'");
	EXPECT_SHOWN("22.5C|");
	sleep_ns(1000 * MS);
	EXPECT_SHOWN("START|");
	interrupt();

	for (size_t i = 0; i < ARRAY_SIZE(dialogs); i++) {
		launch(format(CTL "run --stale 1 -- " CTL "%s", dialogs[i]));
		sleep_ns(3000 * MS);
		EXPECT_STRNE("START|", glass_soon());
		kill(-command_pid, SIGSTOP);
		sleep_ns(1100 * MS);
		EXPECT_SHOWN("START|");
		interrupt();
	}
}

TEST_F(sharing, run_ends_as_its_program_does)
{
	int status;

	start("phone");
	EXPECT_STREQ("lcdtermctl: cannot run nothing: No such file or directory [127]", run(RUN "nothing"));
	EXPECT_STREQ("lcdtermctl: cannot run /tmp: Permission denied [126]", run(RUN "/tmp"));
	EXPECT_STREQ(" [137]", run(RUN "sh -c 'kill -9 $$'"));
	EXPECT_STREQ("--help -d [0]", run(CTL "run echo --help -d"));

	launch("exec " RUN "sh -c 'trap \"exit 9\" TERM; while sleep 0.1; do :; done'");
	kill(command_pid, SIGTERM);
	EXPECT_STREQ(" [9]", result());
	launch("exec " RUN "sleep 100");
	kill(command_pid, SIGTERM);
	waitpid(command_pid, &status, 0);
	EXPECT_TRUE(WIFSIGNALED(status) && WTERMSIG(status) == SIGTERM);
}

COMPLAINS(sharing, of_a_wrong_level, CTL "run --level top -- true",
	  "--level takes background, normal or alert, not 'top' [2]")
COMPLAINS(sharing, of_a_lost_descriptor, "LCDTERM_SCREEN_FD=10 " CTL "clear",
	  "descriptor 10, which LCDTERM_SCREEN_FD names, has been closed or replaced: pass it on, or unset the variable [1]")
COMPLAINS(sharing, of_a_misspelt_key, CTL "press 1 Entr",
	  "there is no key 'Entr': give letters one by one, or a name such as Enter, Up or Backspace [2]")

TEST_F(sharing, the_status_shows_only_while_the_panel_is_not_running)
{
	pid_t status;

	start("phone");
	status = launch_second(CTL "run --level background -- " CTL "status");
	sleep_ns(500 * MS);
	EXPECT_EQ(0, strncmp("(none)|", glass_soon(), 7));
	launch_and_pause(CTL "ask --clear --mask 'PIN: '");
	type("12");
	sleep_ns(3000 * MS);
	EXPECT_SHOWN("PIN: **|");
	kill(status, SIGTERM);
	outcome(status);
	EXPECT_SHOWN("PIN: **|");
	interrupt();
}

TEST_F(sharing, a_notice_waits_for_a_pin_and_is_then_visible_for_its_whole_time)
{
	pid_t notice;

	start("phone");
	launch(CTL "ask --clear --mask 'PIN: '");
	type("12");
	notice = launch_second(CTL "notify Backup done");
	sleep_ns(6000 * MS);
	EXPECT_SHOWN("PIN: **|");
	type("34#");
	EXPECT_STREQ("1234 [0]", result());
	sleep_ns(4500 * MS);
	EXPECT_SHOWN("Backup done|");
	sleep_ns(1000 * MS);
	EXPECT_FALSE(is_running(notice));
	EXPECT_EQ(0, outcome(notice));
}

TEST_F(sharing, a_long_notice_turns_its_pages_without_any_keypad)
{
	start("no_keypad");
	launch(CTL "notify --for 2 The backup of /home to the NAS has finished");
	EXPECT_SHOWN("The backup of|/home to the NAS");
	sleep_ns(1000 * MS);
	EXPECT_SHOWN("has finished|");
	EXPECT_STREQ(" [0]", result());
	EXPECT_STREQ("lcdtermctl: the text has 2 pages, and was cut after 1: --for must allow 1 s for each [0]",
		     run(CTL "notify --for 1 The backup of /home to the NAS has finished"));
	EXPECT_STREQ(" [0]", run(CTL "run --level alert -- " CTL "notify --for 1 Fire"));
}

TEST_F(sharing, a_covered_notice_can_give_up_and_a_nested_screen_is_not_covered)
{
	start("phone");
	EXPECT_STREQ("lcdtermctl: timed out [3]",
		     run(CTL "run --level alert -- " RUN CTL "ask --timeout 1"));
	screen_with(ALERT, "Fire");
	EXPECT_STREQ(" [3]", run("LCDTERM_SCREEN_FD=10 " CTL "notify --timeout 2 Hello"));
}

#define BORDER	"+----------------+\n"
#define BLANK	"|                |\n"

TEST_F(sharing, watch_follows_text_cursor_and_light_and_sleeps_in_between)
{
	const char *switches;

	start("lit");
	launch("exec " CTL "watch --count 4");
	switches = strdup(shell(format("grep ctxt /proc/%d/status", command_pid)));
	sleep_ns(5000 * MS);
	EXPECT_STREQ(switches, shell(format("grep ctxt /proc/%d/status", command_pid)));
	LINE_MODE(term_fd, .mask = '*');
	type("7");
	sleep_ns(100 * MS);
	write_file("/sys/class/leds/lcdterm-lit_display::backlight/brightness", "0");
	sleep_ns(500 * MS);
	screen_with(ALERT, "Fire");
	EXPECT_STREQ(BORDER "|START           |\n" BLANK BORDER "backlight: on\n"
		     BORDER "|*               |\n" BLANK BORDER "cursor: row 1, column 2\nbacklight: on\n"
		     BORDER "|*               |\n" BLANK BORDER "cursor: row 1, column 2\nbacklight: off\n"
		     BORDER "|Fire            |\n" BLANK BORDER "backlight: off [0]", result());
}

TEST_F(sharing, watch_never_shows_a_picked_pin)
{
	pid_t watcher;

	start("phone");
	watcher = launch_second(CTL "watch");
	launch(CTL "ask --clear --pick --mask --digits 'PIN: '");
	for (const char *key = "Up Up Enter Up Enter Up Up Up "; *key; key = strchr(key, ' ') + 1) {
		run(format(CTL "press %.*s", (int)strcspn(key, " "), key));
		sleep_ns(100 * MS);
	}
	EXPECT_SHOWN("PIN: **3|");
	end_child(watcher);
	interrupt();
	EXPECT_NE(NULL, strstr(read_file("/tmp/second"), "|PIN: ***  "));
	EXPECT_STREQ("", shell("grep '^|.*[0-9]' /tmp/second"));
}

TEST_F(sharing, press_takes_characters_and_names)
{
	start("phone");
	launch(CTL "keys --count 9");
	EXPECT_STREQ(" [0]", run(CTL "press a -1.5 enter Space Ctrl-C tab"));
	EXPECT_STREQ("a\n-\n1\n.\n5\nEnter\nSpace\nCtrl-C\nTab [0]", result());

	chmod(NODE, 0666);
	IN_CHILD(command_pid)
		_exit(setuid(1000) || strcmp(run(CTL "press 1"),
					     "lcdtermctl: only root may press keys: run the command with sudo [1]"));
	EXPECT_EQ(0, outcome(command_pid));
}

TEST_F(sharing, the_rest_of_a_pin_that_timed_out_does_not_reach_the_next_prompt)
{
	start("phone");
	launch(CTL "ask --clear --mask --timeout 1 PIN:; " CTL "ask --clear Name:");
	type("12");
	sleep_ns(1500 * MS);
	type("34#");
	EXPECT_SHOWN("Name:|");
	type("5#");
	EXPECT_STREQ("lcdtermctl: timed out\n5 [0]", result());
}

TEST_F(sharing, clear_undoes_what_a_dead_program_has_left_but_its_glyphs)
{
	start("original");
	say("\033[LG01f1f1f1f1f1f1f1f;\033[2;2r\033[?6h\033[4h\033[Ld\033[Ln");
	run(CTL "clear");
	say("abc\rX\033[2Hd\033[Lx5y1;");
	EXPECT_GLASS("Xbc|d");
	say_bytes("\f", 2);
	glass();
	EXPECT_EQ(0x1f, look().glyphs[0][0]);
}

TEST_F(sharing, doctor_shows_the_counters_and_leaves_a_panel_alone)
{
	start("phone");
	LINE_MODE(term_fd, .mask = '*');
	say("PIN:");
	EXPECT_NE(NULL, strstr(run(CTL "doctor"), "are not tested.\n\nCounters:\nbus_errors: 0\n"));
	EXPECT_GLASS("PIN:|");
	SET_ENTRY(term_fd);
	screen_with(NORMAL, "Panel");
	EXPECT_NE(NULL, strstr(run(CTL "doctor"), "lcdtermctl doctor\n\nCounters:\nbus_errors: 0\n"));
	EXPECT_STREQ("PIN:", screen_of(term_fd));
}

TEST_HARNESS_MAIN
