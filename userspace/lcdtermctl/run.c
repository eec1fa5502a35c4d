// SPDX-License-Identifier: GPL-2.0
/*
 * run: gives a command a screen of its own. The file that made the screen stays with us,
 * and the command inherits another that has joined it. So the screen ends with this
 * process, even if the command leaves children behind.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "commands.h"
#include "device.h"

/* Shell scripts use the descriptors below this for themselves. */
#define LOWEST_DESCRIPTOR	10
/* As in a shell. */
#define EXIT_CANNOT_RUN		126
#define EXIT_NOT_FOUND		127
#define EXIT_BY_SIGNAL		128

static void become_command(const struct options *options, int joined, unsigned int level)
{
	int inherited = fcntl(joined, F_DUPFD, LOWEST_DESCRIPTOR);
	char number[16];

	snprintf(number, sizeof(number), "%d", inherited);
	if (inherited < 0 || setenv("LCDTERM_SCREEN_FD", number, 1) ||
	    setenv("LCDTERM_DEVICE", options->device, 1) ||
	    (level == LCDTERM_LEVEL_ALERT && setenv(LEVEL_VARIABLE, "alert", 1)) ||
	    (options->stdio && (dup2(inherited, STDIN_FILENO) < 0 || dup2(inherited, STDOUT_FILENO) < 0)))
		err(EXIT_FAILURE, "cannot pass the screen on");
	execvp(options->arguments[0], options->arguments);
	err(errno == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN, "cannot run %s", options->arguments[0]);
}

/* Passes on the blocked @signals that other programs send. Returns the status of waitpid(). */
static int wait_for(pid_t child, const sigset_t *signals)
{
	siginfo_t info;
	int status;

	while (!waitpid(child, &status, WNOHANG)) {
		int number = sigwaitinfo(signals, &info);

		/* Ctrl-C reaches the command by itself. */
		if (number > 0 && number != SIGCHLD && info.si_code != SI_KERNEL)
			kill(child, number);
	}
	return status;
}

/* systemd takes a service that SIGTERM has ended for stopped, but exit status 143 for failed. */
static int end_like(int status)
{
	int number = WTERMSIG(status);
	sigset_t none;

	if (WIFEXITED(status))
		return WEXITSTATUS(status);
	if (number == SIGHUP || number == SIGINT || number == SIGTERM) {
		sigemptyset(&none);
		raise(number);
		sigprocmask(SIG_SETMASK, &none, NULL);
	}
	return EXIT_BY_SIGNAL + number;
}

int run_run(const struct options *options)
{
	static const int awaited[] = { SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2 };
	struct lcdterm_new_screen screen = {
		.level = options->level,
		.stale_ms = options->stale_ms,
		.mode = options->stdio ? LCDTERM_MODE_LINE : LCDTERM_MODE_IGNORE,
	};
	struct device creator, joined;
	sigset_t signals, before;
	pid_t child;

	device_open_shared(&creator, options->device);
	check(lcdterm_new_screen(creator.terminal, &screen));
	device_open_shared(&joined, options->device);
	check(lcdterm_join_screen(joined.terminal, creator.fd));
	/* With --stdio, the command expects its reads to wait. */
	fcntl(joined.fd, F_SETFL, 0);

	sigemptyset(&signals);
	for (size_t i = 0; i < sizeof(awaited) / sizeof(*awaited); i++)
		sigaddset(&signals, awaited[i]);
	/* If SIGCHLD were left ignored, the command's status would be lost. */
	signal(SIGCHLD, SIG_DFL);
	sigprocmask(SIG_BLOCK, &signals, &before);
	child = fork();
	if (child < 0)
		err(EXIT_FAILURE, "cannot run %s", options->arguments[0]);
	if (!child) {
		sigprocmask(SIG_SETMASK, &before, NULL);
		become_command(options, joined.fd, screen.level);
	}
	return end_like(wait_for(child, &signals));
}
