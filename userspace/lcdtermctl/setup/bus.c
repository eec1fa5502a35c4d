// SPDX-License-Identifier: GPL-2.0
/* All that setup does on a bus by itself, through i2c-dev. The driver does the rest. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "bus.h"
#include "files.h"

/* The registers of an MCP23008, and of an MCP23017 with BANK set. */
#define IODIR		0x00
#define IOCON		0x05
#define OLAT		0x0a
#define IOCON_BANK	0x80
#define IOCON_SEQOP	0x20

static int by_value(const void *a, const void *b)
{
	return *(const int *)a - *(const int *)b;
}

size_t list_buses(unsigned int **numbers)
{
	size_t count = 0;
	glob_t nodes;

	if (glob("/dev/i2c-[0-9]*", 0, NULL, &nodes)) {
		if (!exists("/sys/class/i2c-dev"))
			errx(EXIT_FAILURE, "i2c-dev is not loaded: run sudo modprobe i2c-dev");
		errx(EXIT_FAILURE, "there is no I2C bus: plug the adapter in, or on a Raspberry Pi run sudo dtparam i2c_arm=on");
	}
	*numbers = calloc(nodes.gl_pathc, sizeof(**numbers));
	if (!*numbers)
		err(EXIT_FAILURE, NULL);
	for (size_t i = 0; i < nodes.gl_pathc; i++)
		count += sscanf(nodes.gl_pathv[i], "/dev/i2c-%u", &(*numbers)[count]) == 1;
	globfree(&nodes);
	qsort(*numbers, count, sizeof(**numbers), by_value);
	return count;
}

const char *bus_name(unsigned int bus)
{
	return read_first_line(compose(I2C_DEVICES "/i2c-%u/name", bus)) ?: "no name";
}

/* Returns -1 if a driver owns the address, be it on another side of a multiplexer. */
static int open_place(struct place place)
{
	const char *path = compose("/dev/i2c-%u", place.bus);
	int fd = open(path, O_RDWR | O_CLOEXEC);

	if (fd >= 0 && !ioctl(fd, I2C_SLAVE, (unsigned long)place.address))
		return fd;
	if (fd < 0 || errno != EBUSY)
		err(EXIT_FAILURE, "%s", path);
	close(fd);
	return -1;
}

/* Returns the byte that was read, if any, or -1 with errno set. */
static int transfer(int fd, int direction, int size, unsigned int byte)
{
	union i2c_smbus_data data = {};
	struct i2c_smbus_ioctl_data request = { direction, byte, size, &data };

	return ioctl(fd, I2C_SMBUS, &request) ? -1 : data.byte;
}

static enum presence knock(int fd, int direction, int size)
{
	if (transfer(fd, direction, size, 0) >= 0)
		return PRESENT;
	return errno == EOPNOTSUPP ? UNKNOWN : ABSENT;
}

enum presence call_address(struct place place)
{
	enum presence presence = UNKNOWN;
	unsigned long abilities = 0;
	int fd;

	if (exists(place_folder(place)))
		return TAKEN;
	fd = open_place(place);
	if (fd < 0)
		return TAKEN;
	ioctl(fd, I2C_FUNCS, &abilities);

	/* The address alone is gentlest: even a read can clear a chip's flags. */
	if (abilities & I2C_FUNC_SMBUS_QUICK)
		presence = knock(fd, I2C_SMBUS_WRITE, I2C_SMBUS_QUICK);
	if (presence == UNKNOWN && place.address != NATIVE_ADDRESS)
		presence = knock(fd, I2C_SMBUS_READ, I2C_SMBUS_BYTE) == PRESENT ? PRESENT : ABSENT;
	close(fd);
	return presence;
}

static unsigned int answered(int value)
{
	if (value < 0)
		err(EXIT_FAILURE, "the chip does not answer as an expander would");
	return value;
}

static unsigned int read_next(int fd)
{
	return answered(transfer(fd, I2C_SMBUS_READ, I2C_SMBUS_BYTE, 0));
}

/* A PCF8574 takes the register's number for the levels of its pins. */
static unsigned int read_register(int fd, unsigned int number)
{
	answered(transfer(fd, I2C_SMBUS_WRITE, I2C_SMBUS_BYTE, number));
	return read_next(fd);
}

static enum kind tell_apart(int fd)
{
	unsigned int iocon = read_register(fd, IOCON);
	/* After the other, since it leaves a PCF8574 with E low however it is wired. */
	unsigned int iodir = read_register(fd, IODIR);
	unsigned int last, next;

	/* A PCF8574 reads high only where it was written high. */
	if (iocon && !(iocon & ~IOCON) && !iodir)
		return PCF8574;
	if (iocon & IOCON_BANK)
		return MCP23017;
	if (iocon & IOCON_SEQOP)
		return MCP23008;
	/* An MCP23008 wraps round to IODIR here, where an MCP23017 has its IOCON twice. */
	last = read_register(fd, OLAT);
	next = read_next(fd);
	return next == last && next != iodir ? MCP23017 : MCP23008;
}

/* No register is changed, so an MCP's pins stay as they are. */
enum kind find_expander(struct place place)
{
	int fd = open_place(place);
	enum kind kind;

	if (fd < 0)
		errx(EXIT_FAILURE, "a driver has just taken the chip");
	kind = tell_apart(fd);
	close(fd);
	return kind;
}
