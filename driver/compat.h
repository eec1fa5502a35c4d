/* SPDX-License-Identifier: GPL-2.0 */
/* Every difference between the supported kernels lives here. */
#ifndef LCDTERM_COMPAT_H
#define LCDTERM_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
/* A macro, so that it also overrides a stable kernel's backport. */
#define hrtimer_setup(timer, callback, clock, mode) ({	\
	struct hrtimer *__timer = (timer);		\
							\
	hrtimer_init(__timer, clock, mode);		\
	__timer->function = (callback);			\
})
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define i2c_probe	probe_new
#else
#define i2c_probe	probe
#endif

#endif
