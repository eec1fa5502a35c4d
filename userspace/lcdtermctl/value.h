/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VALUE_H
#define VALUE_H

#include "options.h"

/* ask --from --to, and ask --type. Returns the exit status. */
int take_typed_value(const struct options *options);

#endif
