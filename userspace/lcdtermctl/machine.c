// SPDX-License-Identifier: GPL-2.0
/* Asks the kernel for addresses, load and temperature. */

#include <arpa/inet.h>
#include <err.h>
#include <errno.h>
#include <glob.h>
#include <ifaddrs.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "machine.h"

/* Returns false for a loopback address, and for one whose cable is out. */
static bool describe(const struct ifaddrs *entry, struct address *address)
{
	const struct sockaddr_in6 *v6 = (const void *)entry->ifa_addr;
	const struct sockaddr_in *v4 = (const void *)entry->ifa_addr;

	if (!entry->ifa_addr || !(entry->ifa_flags & IFF_RUNNING))
		return false;
	snprintf(address->interface, sizeof(address->interface), "%s", entry->ifa_name);
	if (entry->ifa_addr->sa_family == AF_INET) {
		address->kind = ADDRESS_IPV4;
		inet_ntop(AF_INET, &v4->sin_addr, address->text, sizeof(address->text));
		return ntohl(v4->sin_addr.s_addr) >> IN_CLASSA_NSHIFT != IN_LOOPBACKNET;
	}
	if (entry->ifa_addr->sa_family != AF_INET6)
		return false;
	address->kind = IN6_IS_ADDR_LINKLOCAL(&v6->sin6_addr) ? ADDRESS_LINK_LOCAL : ADDRESS_IPV6;
	inet_ntop(AF_INET6, &v6->sin6_addr, address->text, sizeof(address->text));
	return !IN6_IS_ADDR_LOOPBACK(&v6->sin6_addr);
}

struct address *machine_addresses(size_t *count)
{
	bool has_network = !access("/proc/net", F_OK);
	struct address *addresses = NULL, address;
	struct ifaddrs *list;

	*count = 0;
	if (getifaddrs(&list)) {
		/* A kernel without networking has no addresses. */
		if (errno == EAFNOSUPPORT || !has_network)
			return NULL;
		err(EXIT_FAILURE, "cannot list the network addresses");
	}
	for (enum address_kind kind = 0; kind < ADDRESS_KINDS; kind++) {
		for (const struct ifaddrs *entry = list; entry; entry = entry->ifa_next) {
			if (!describe(entry, &address) || address.kind != kind)
				continue;
			addresses = reallocarray(addresses, *count + 1, sizeof(address));
			if (!addresses)
				err(EXIT_FAILURE, NULL);
			addresses[(*count)++] = address;
		}
	}
	freeifaddrs(list);
	return addresses;
}

static bool read_line(const char *folder, const char *name, char *line, size_t size)
{
	char path[128];
	FILE *file;
	bool done;

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	file = fopen(path, "re");
	if (!file)
		return false;
	done = fgets(line, size, file);
	fclose(file);
	return done;
}

bool machine_load(double *load)
{
	char line[64];

	return read_line("/proc", "loadavg", line, sizeof(line)) && sscanf(line, "%lf", load) == 1;
}

static bool is_processor(const char *zone)
{
	char type[64];

	return read_line(zone, "type", type, sizeof(type)) &&
	       (strcasestr(type, "cpu") || strcasestr(type, "soc") || strcasestr(type, "pkg"));
}

static bool read_zone(const char *zone, long *celsius)
{
	long thousandths;
	char line[32], *end;

	if (!read_line(zone, "temp", line, sizeof(line)))
		return false;
	thousandths = strtol(line, &end, 10);
	if (end == line)
		return false;
	*celsius = (thousandths + (thousandths < 0 ? -500 : 500)) / 1000;
	return true;
}

/* The processor's, or else that of the first zone that answers. */
bool machine_temperature(long *celsius)
{
	bool found = false;
	glob_t zones;

	if (glob("/sys/class/thermal/thermal_zone*", 0, NULL, &zones))
		return false;
	for (size_t i = 0; i < zones.gl_pathc && !found; i++)
		found = is_processor(zones.gl_pathv[i]) && read_zone(zones.gl_pathv[i], celsius);
	for (size_t i = 0; i < zones.gl_pathc && !found; i++)
		found = read_zone(zones.gl_pathv[i], celsius);
	globfree(&zones);
	return found;
}
