/* SPDX-License-Identifier: GPL-2.0 */
/* The one place of the version. The module, lcdtermctl and the packages read it here. */
#ifndef LCDTERM_VERSION_H
#define LCDTERM_VERSION_H

#define LCDTERM_VERSION	"1.1"

#endif
