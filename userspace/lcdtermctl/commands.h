/* SPDX-License-Identifier: GPL-2.0 */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "options.h"

/* Each returns the exit status, or exits with a message. */
int run_ask(const struct options *options);
int run_backlight(const struct options *options);
int run_bar(const struct options *options);
int run_big(const struct options *options);
int run_clear(const struct options *options);
int run_doctor(const struct options *options);
int run_glyph(const struct options *options);
int run_graph(const struct options *options);
int run_hash(const struct options *options);
int run_help(const struct options *options);
int run_image(const struct options *options);
int run_info(const struct options *options);
int run_keys(const struct options *options);
int run_learn(const struct options *options);
int run_legend(const struct options *options);
int run_marquee(const struct options *options);
int run_menu(const struct options *options);
int run_notify(const struct options *options);
int run_panel(const struct options *options);
int run_press(const struct options *options);
int run_print(const struct options *options);
int run_run(const struct options *options);
int run_screen(const struct options *options);
int run_setup(const struct options *options);
int run_status(const struct options *options);
int run_watch(const struct options *options);

#endif
