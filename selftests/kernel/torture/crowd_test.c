// SPDX-License-Identifier: GPL-2.0
/* Sixteen programs with screens are started and killed at random, under keys and unbinding. */

#include "support/screens.h"

RIG_FIXTURE(crowd)

#define PROGRAMS	16
#define ROUNDS		(has_lockdep() || is_brief() ? 12 : 100)
#define STEPS		20

static struct program {
	pid_t pid;
	unsigned int level, born;
} programs[PROGRAMS];

/* Never returns; it exits with 0 once the terminal has gone, or else with the errno. */
static void live(unsigned int number, unsigned int level, int ready)
{
	int own = screen_with(level, ""), joined = open_terminal(O_RDWR | O_NONBLOCK);
	struct lcdterm_shown shown;
	char key;

	seed_picks(getpid(), 0);
	if (ioctl(joined, LCDTERM_JOIN_SCREEN, &own))
		_exit(errno);
	close(ready);
	while (dprintf(pick(2) ? own : joined, "\033[Hprogram %u", number) > 0 &&
	       !SET_ENTRY(joined, .mode = pick(2) * LCDTERM_MODE_RAW) &&
	       (read(joined, &key, 1) > 0 || errno == EAGAIN) &&
	       !ioctl(own, LCDTERM_GET_SHOWN, &shown) && (pick(4) || !fsync(own)))
		sleep_ns((1 + pick(has_lockdep() ? 800 : 200)) * MS);
	_exit(errno == ENODEV ? 0 : errno);
}

static void launch(unsigned int number)
{
	static unsigned int births;
	struct program *program = &programs[number];
	int ready[2];
	char nothing;

	program->level = BACKGROUND + pick(3);
	program->born = ++births;
	if (pipe(ready))
		err(1, "pipe");
	IN_CHILD(program->pid)
		live(number, program->level, ready[1]);
	close(ready[1]);
	if (read(ready[0], &nothing, 1))
		err(1, "pipe");
	close(ready[0]);
}

static const char *expected_glass(void)
{
	const struct program *top = NULL;

	for (const struct program *each = programs; each < programs + PROGRAMS; each++)
		if (each->pid && (!top || each->level > top->level ||
				  (each->level == top->level && each->born > top->born)))
			top = each;
	return top ? format("program %td|", top - programs) : "|";
}

TEST_F_TIMEOUT(crowd, the_right_screen_ends_up_on_the_glass, 3000)
{
	start("original");
	for (int round = 0; round < ROUNDS; round++) {
		write_file(SYSFS "/mode", "ignore");
		set_pace(10 * MS, (20 + pick(400)) * MS, TYPICAL_BOUNCE_US);
		taps("12345$");
		start_playing();
		for (int step = 0; step < STEPS; step++) {
			unsigned int number = pick(PROGRAMS);

			if (programs[number].pid) {
				ASSERT_EQ(128 + SIGKILL, end_child(programs[number].pid));
				programs[number].pid = 0;
			}
			if (pick(4) > round % 4)
				launch(number);
			sleep_ns(pick(50) * MS);
		}
		if (round % 3 == 2) {
			restart();
			write_file(SYSFS "/mode", "ignore");
			for (struct program *each = programs; each < programs + PROGRAMS; each++) {
				ASSERT_EQ(0, each->pid ? outcome(each->pid) : 0);
				each->pid = 0;
			}
		}
		play();
		say("\f");
		sleep_ns(1500 * MS);
		ASSERT_STREQ(expected_glass(), glass_now()) TH_LOG("round %d", round);
	}
	for (struct program *each = programs; each < programs + PROGRAMS; each++)
		if (each->pid)
			end_child(each->pid);
}

TEST_HARNESS_MAIN
