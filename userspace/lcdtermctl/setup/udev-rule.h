/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SETUP_UDEV_RULE_H
#define SETUP_UDEV_RULE_H

#include "module.h"

/* Shows the rule for @module, and installs it if the person agrees. */
void offer_udev_rule(const struct module *module);

#endif
