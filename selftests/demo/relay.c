// SPDX-License-Identifier: GPL-2.0
/*
 * "relay COMMAND...": runs it, and reports to lab/script.py over the console.
 * Output goes in hex, so that it arrives unchanged and none of it can be taken
 * for a message of the kernel's.
 */

#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#define CHUNK_BYTES	128

/* Sends what @from holds now, and no more: a background job may never stop. */
static void send_output(int from, int stream)
{
	unsigned char data[CHUNK_BYTES];
	int left, length;

	if (ioctl(from, FIONREAD, &left))
		err(1, "pipe");
	for (; left > 0 && (length = read(from, data, sizeof(data))) > 0; left -= length) {
		printf("script: output %d ", stream);
		for (int i = 0; i < length; i++)
			printf("%02x", data[i]);
		puts(";");
	}
}

int main(int argc, char **argv)
{
	int out[2], errors[2], child_fd, status;
	bool ended = false;
	pid_t child;

	if (argc < 2)
		errx(2, "usage: relay COMMAND...");
	if (pipe2(out, O_CLOEXEC) || pipe2(errors, O_CLOEXEC))
		err(1, "pipe");
	child = fork();
	if (child < 0)
		err(1, "fork");
	if (!child) {
		/* So that a script's "kill 0" spares the relay. */
		setsid();
		dup2(out[1], STDOUT_FILENO);
		dup2(errors[1], STDERR_FILENO);
		execvp(argv[1], argv + 1);
		err(127, "%s", argv[1]);
	}
	child_fd = syscall(SYS_pidfd_open, child, 0);
	if (child_fd < 0)
		err(1, "pidfd_open");

	while (!ended) {
		struct pollfd fds[] = {
			{ child_fd, POLLIN }, { out[0], POLLIN }, { errors[0], POLLIN }
		};

		poll(fds, 3, -1);
		ended = fds[0].revents;
		send_output(out[0], STDOUT_FILENO);
		send_output(errors[0], STDERR_FILENO);
	}
	waitpid(child, &status, 0);
	printf("script: status %d;\n",
	       WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status));
	return 0;
}
