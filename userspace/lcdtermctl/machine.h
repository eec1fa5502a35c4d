/* SPDX-License-Identifier: GPL-2.0 */
/* What there is to say about this computer. Nothing here sends on a network. */
#ifndef MACHINE_H
#define MACHINE_H

#include <net/if.h>
#include <netinet/in.h>
#include <stdbool.h>
#include <stddef.h>

/* The most useful first. */
enum address_kind { ADDRESS_IPV4, ADDRESS_IPV6, ADDRESS_LINK_LOCAL, ADDRESS_KINDS };

struct address {
	enum address_kind kind;
	char interface[IF_NAMESIZE];
	char text[INET6_ADDRSTRLEN];
};

/* Those that another computer could reach, by kind. The caller frees them. */
struct address *machine_addresses(size_t *count);
/* These return false if the machine does not tell. */
bool machine_load(double *load);
bool machine_temperature(long *celsius);

#endif
