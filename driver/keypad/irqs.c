// SPDX-License-Identifier: GPL-2.0
/* Finds and requests the interrupts that a first key raises. */

#include <linux/gpio/consumer.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "lib/gpios.h"
#include "irqs.h"
#include "matrix.h"

/* The node's own interrupt comes from a logic gate that joins the sense lines. */
static int find_gate(struct key_irqs *irqs, struct device *dev)
{
	int irq = platform_get_irq_optional(to_platform_device(dev), 0);

	if (irq < 0)
		return irq;
	irqs->numbers[0] = irq;
	irqs->count = 1;
	return 0;
}

/* Unless every line has an interrupt, this succeeds with none: the keypad is polled. */
static int find_line_irqs(struct key_irqs *irqs, const struct gpio_descs *lines)
{
	for (unsigned int i = 0; i < lines->ndescs; i++) {
		int irq = gpiod_to_irq(lines->desc[i]);

		if (irq == -EPROBE_DEFER || irq == -ENOMEM)
			return irq;
		if (irq < 0)
			return 0;
		irqs->numbers[i] = irq;
	}
	irqs->count = lines->ndescs;
	/*
	 * gpio-pcf857x and its like report what has changed since their last
	 * interrupt. A release that a scan hides from them raises none, so the
	 * next press in that row looks like no change.
	 */
	irqs->lossy = lines_are_on_a_bus(lines);
	return 0;
}

static int explain_failure(struct device *dev, int err, bool gated, const struct matrix *matrix)
{
	if (gated)
		return dev_err_probe(dev, err,
				     "interrupts-extended must name one free interrupt\n");
	return dev_err_probe(dev, err, "%s-gpios must have free edge interrupts\n",
			     matrix->scanned ? "row" : "col");
}

static int request_irqs(const struct key_irqs *irqs, struct matrix *matrix, struct device *dev,
			irq_handler_t handler, unsigned long flags, void *data)
{
	for (unsigned int i = 0; i < irqs->count; i++) {
		int result;

		if (matrix->in_thread)
			result = devm_request_threaded_irq(dev, irqs->numbers[i], NULL, handler,
							   flags | IRQF_ONESHOT,
							   dev_name(dev), data);
		else
			result = devm_request_any_context_irq(dev, irqs->numbers[i], handler,
							      flags, dev_name(dev), data);
		if (result < 0)
			return result;
		/* Enabling an expander's interrupt sleeps, even if the lines do not. */
		matrix->in_thread |= result == IRQC_IS_NESTED;
	}
	return 0;
}

/* The interrupts start out disabled. Sets @matrix->in_thread if handling them must sleep. */
int devm_key_irqs_request(struct key_irqs *irqs, struct matrix *matrix,
			  struct device *dev, irq_handler_t handler, void *data)
{
	bool gated = device_property_present(dev, "interrupts-extended") ||
		     device_property_present(dev, "interrupts");
	unsigned long flags = IRQF_NO_AUTOEN;
	int err;

	if (gated) {
		err = find_gate(irqs, dev);
	} else {
		flags |= IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING;
		err = find_line_irqs(irqs, matrix_sense_lines(matrix));
	}
	if (err)
		return explain_failure(dev, err, gated, matrix);

	err = request_irqs(irqs, matrix, dev, handler, flags, data);
	if (err)
		return explain_failure(dev, err, gated, matrix);
	return 0;
}
