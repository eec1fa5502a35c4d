/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SETUP_CONFIG_TXT_H
#define SETUP_CONFIG_TXT_H

#include "module.h"

/* The path of config.txt, if this is a Raspberry Pi and an overlay can name the bus; or NULL. */
const char *find_config_txt(struct place place);
/* Shows the lines for @module, and adds them to the file if the person agrees. */
void offer_config_txt(const char *path, const struct module *module);

#endif
