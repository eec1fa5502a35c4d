/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PEERS_MENUS_H
#define PEERS_MENUS_H

/* Prints the figures "menu_key", "menu_wakes" and "menu_data" for lcdterm and lcdproc. */
void compare_menus(void);

#endif
