/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SETUP_BUS_H
#define SETUP_BUS_H

#include <stddef.h>

#include "module.h"

enum presence {
	ABSENT,
	PRESENT,
	/* The kernel has a device there, with or without a driver. */
	TAKEN,
	/* The adapter has no harmless way to call that address. */
	UNKNOWN,
};

/* The numbers of all /dev/i2c-N, in order. Exits with advice if there is none. */
size_t list_buses(unsigned int **numbers);
const char *bus_name(unsigned int bus);
/* Sends no data, and never reads NATIVE_ADDRESS. */
enum presence call_address(struct place place);
/* Which expander is there. This writes to it, so it needs the person's consent. */
enum kind find_expander(struct place place);

#endif
