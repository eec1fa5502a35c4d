/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDD_CONFIG_H
#define LCDD_CONFIG_H

#include "uapi/lcdterm.h"

/* Prints the file @settings, and then all else that LCDd needs to drive the terminal. */
void lcdd_config_print(const char *settings, const char *link, const struct lcdterm_info *info);

#endif
