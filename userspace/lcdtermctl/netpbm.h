/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NETPBM_H
#define NETPBM_H

#include <stdbool.h>
#include <stdio.h>

/* A PBM or PPM file being read. Every function here exits with a message if it fails. */
struct netpbm {
	FILE *file;
	const char *name;
	bool bilevel;
	bool raw;
	unsigned int width, height, max_value;
	/* How many pixels have been read; -1 within the header. */
	long done;
	int packed;
};

/* NULL and "-" are standard input. @advice is for the owner of a file in another format. */
void netpbm_open(struct netpbm *image, const char *path, const char *advice);
/* The next pixel of a PBM: is it a 1? */
bool netpbm_read_bit(struct netpbm *image);
/* The next pixel of a PPM: red, green and blue from 0 to 1. */
void netpbm_read_colour(struct netpbm *image, double levels[3]);
void netpbm_expect_end(struct netpbm *image);

#endif
