/* SPDX-License-Identifier: GPL-2.0 */
/* Linux input devices as a terminal's keys, unless that is left out of the build. */
#ifndef LCDTERM_INPUTS_H
#define LCDTERM_INPUTS_H

#include <linux/device.h>
#include <linux/property.h>

struct inputs;
struct key_queue;

/* All are for process context. A @name is that of an input device, such as "input5". */
int inputs_attach(struct inputs *inputs, const char *name);
int inputs_detach(struct inputs *inputs, const char *name);
int inputs_show(struct inputs *inputs, char *page);

#ifdef CONFIG_LCDTERM_INPUT_DEVICES

int inputs_init(void);
void inputs_exit(void);
struct inputs *devm_inputs_create(struct device *dev, struct key_queue *queue);

#else

static inline int inputs_init(void)
{
	return 0;
}

static inline void inputs_exit(void)
{
}

static inline struct inputs *devm_inputs_create(struct device *dev, struct key_queue *queue)
{
	if (!device_property_present(dev, "lcdterm,inputs"))
		return NULL;
	return ERR_PTR(dev_err_probe(dev, -EINVAL,
				     "lcdterm,inputs must not be given: input devices were left out of this build\n"));
}

#endif

#endif
