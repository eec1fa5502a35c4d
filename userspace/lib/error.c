// SPDX-License-Identifier: GPL-2.0
/* The text that explains a thread's latest failure. */

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "error.h"
#include "lcdterm.h"

#define MESSAGE_BYTES	512

static _Thread_local char message[MESSAGE_BYTES];

const char *lcdterm_error(void)
{
	return message;
}

/* The arguments may include the earlier message. */
int fail_with(int number, const char *format, ...)
{
	char text[MESSAGE_BYTES];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	strcpy(message, text);
	errno = number;
	return -number;
}

int fail_for_memory(void)
{
	return fail_with(ENOMEM, "there is not enough memory");
}

void free_wiped(char *text)
{
	if (text)
		explicit_bzero(text, strlen(text));
	free(text);
}
