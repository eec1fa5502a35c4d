// SPDX-License-Identifier: GPL-2.0
/*
 * Gives each contender the same screens on a freshly powered backpack, checks the
 * glass after every one, and prints "figure <who>.<what> <value>" for the runner.
 */

#include <err.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "../meters.h"
#include "support/rig.h"
#include "contender.h"
#include "first-transfer.h"
#include "menus.h"

#define SAMPLES		21
/* Two of LCDd's beats and a 21st of one, so that the samples meet it at every phase. */
#define PERIOD_NS	(250 * MS + 125 * MS / SAMPLES)

static const struct contender *who;
static uint64_t period_ends;

static void report(const char *what, double value)
{
	printf("figure %s.%s %.1f\n", who->name, what, value);
}

static void expect_by_end_of_period(const struct screen *screen)
{
	uint64_t now = now_ns();

	period_ends += PERIOD_NS;
	if (now > period_ends)
		errx(1, "%s took too long to draw", who->name);
	sleep_ns(period_ends - now);
	if (strcmp(glass_now(), as_glass(screen)))
		errx(1, "%s shows \"%s\", not \"%s\"; rules broken: %s", who->name,
		     glass_now(), as_glass(screen), *faults() ? faults() : "none");
}

/* Returns when the screen was handed over. */
static uint64_t show(struct screen screen)
{
	uint64_t handed_over = who->draw(&screen);

	expect_by_end_of_period(&screen);
	return handed_over;
}

static void set_scene(work_fn *work)
{
	period_ends = now_ns();
	show(work(0));
}

static void time_work(const char *what, work_fn *work)
{
	double drawing[SAMPLES], waiting[SAMPLES];

	set_scene(work);
	for (int i = 0; i < SAMPLES; i++) {
		uint64_t handed_over, began;

		if (who->waits_for_beat)
			first_transfer_watch();
		handed_over = show(work(i + 1));
		began = who->waits_for_beat ? first_transfer_ns() : handed_over;
		if (began < handed_over || stats().latched_ns < began)
			errx(1, "%s used the bus out of turn", who->name);
		waiting[i] = (began - handed_over) / 1e3;
		drawing[i] = (stats().latched_ns - began) / 1e3;
	}
	report(what, median(drawing, SAMPLES));
	if (who->waits_for_beat && work == new_frame)
		report("wait", median(waiting, SAMPLES));
}

/* The idle run is as long and looks at the glass as often, so only the drawing is left. */
static void time_cpu(void)
{
	struct screen last = new_frame(SAMPLES);
	double before, drawing, idle;

	set_scene(new_frame);
	before = busy_ns();
	for (int i = 0; i < SAMPLES; i++)
		show(new_frame(i + 1));
	drawing = busy_ns() - before;

	before = busy_ns();
	for (int i = 0; i < SAMPLES; i++)
		expect_by_end_of_period(&last);
	idle = busy_ns() - before;
	report("cpu", (drawing - idle) / SAMPLES / 1e3);
}

static long mapped_kib(pid_t process, const char *kind)
{
	const char *totals = read_file(format("/proc/%d/smaps_rollup", process));
	const char *line = totals ? strstr(totals, format("\n%s:", kind)) : NULL;

	if (!line)
		errx(1, "cannot read the memory of %s", who->name);
	return atol(strchr(line, ':') + 1);
}

static uint64_t fault_count(void)
{
	struct board_stats now = stats();
	uint64_t count = 0;

	for (int i = 0; i < FAULT_KINDS; i++)
		count += now.faults[i];
	return count;
}

static void run_course(int oscillator_khz)
{
	uint64_t faults_at_start;
	pid_t process;

	power_on(who->rig);
	knob(KNOB_OSCILLATOR_KHZ, oscillator_khz);
	/* The LCD has been up for a while when a real system gets to it. */
	sleep_ns(100 * MS);
	process = who->start();
	faults_at_start = fault_count();

	time_work("frame", new_frame);
	time_work("cell", new_last_cell);
	time_work("tick", clock_tick);
	time_work("marquee", marquee_step);
	time_work("log", log_line);
	time_cpu();
	report("faults", fault_count());
	report("start_faults", faults_at_start);
	if (*faults())
		printf("%s broke these rules: %s\n", who->name, faults());

	if (process) {
		report("memory", mapped_kib(process, "Rss"));
		report("anonymous", mapped_kib(process, "Anonymous"));
		kill(process, SIGKILL);
		waitpid(process, NULL, 0);
	}
	if (who->stop)
		who->stop();
}

int main(int argc, char **argv)
{
	static const struct contender *const all[] = { &lcdterm, &mainline, &lcdproc, &luma, NULL };

	if (argc != 2 || atoi(argv[1]) <= 0)
		errx(2, "usage: peers OSCILLATOR_KHZ");
	setlinebuf(stdout);
	rigs_reset();
	for (int i = 0; all[i]; i++) {
		const char *trouble;

		who = all[i];
		run_course(atoi(argv[1]));
		trouble = rigs_finish();
		/* A peer's faults are counted. Ours fail the run. */
		if (who == &lcdterm && *trouble)
			errx(1, "%s", trouble);
		klog_take("");
	}
	compare_menus();
	return 0;
}
