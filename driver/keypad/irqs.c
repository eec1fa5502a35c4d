// SPDX-License-Identifier: GPL-2.0
/* Finds and requests the interrupts that a first key raises. */

#include <linux/gpio/consumer.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "lib/gpios.h"
#include "irqs.h"
#include "matrix.h"

static int find_gate(struct key_irqs *irqs, struct device *dev)
{
	irqs->numbers[0] = platform_get_irq_optional(to_platform_device(dev), 0);
	irqs->count = 1;
	return min(irqs->numbers[0], 0);
}

/* Finds none unless every line has one. */
static int find_line_irqs(struct key_irqs *irqs, const struct gpio_descs *lines)
{
	for (unsigned int i = 0; i < lines->ndescs; i++) {
		int irq = gpiod_to_irq(lines->desc[i]);

		if (irq < 0)
			return irq == -EPROBE_DEFER || irq == -ENOMEM ? irq : 0;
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

/* They start out disabled. Sets @matrix->sleeps if handling them must sleep. */
int devm_key_irqs_request(struct key_irqs *irqs, struct matrix *matrix,
			  struct device *dev, irq_handler_t handler, void *data)
{
	bool gated = device_property_present(dev, "interrupts-extended") ||
		     device_property_present(dev, "interrupts");
	unsigned long flags = IRQF_NO_AUTOEN |
			      (gated ? 0 : IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING);
	int result = gated ? find_gate(irqs, dev) :
			     find_line_irqs(irqs, matrix_sense_lines(matrix));

	for (unsigned int i = 0; result >= 0 && i < irqs->count; i++) {
		if (matrix->sleeps)
			result = devm_request_threaded_irq(dev, irqs->numbers[i], NULL, handler,
							   flags | IRQF_ONESHOT,
							   dev_name(dev), data);
		else
			result = devm_request_any_context_irq(dev, irqs->numbers[i], handler,
							      flags, dev_name(dev), data);
		/* Enabling an expander's interrupt sleeps, even if the lines do not. */
		matrix->sleeps |= result == IRQC_IS_NESTED;
	}
	if (result >= 0)
		return 0;
	if (gated)
		return dev_err_probe(dev, result,
				     "interrupts-extended must name one free interrupt\n");
	return dev_err_probe(dev, result, "%s-gpios must have free edge interrupts\n",
			     matrix->scanned ? "row" : "col");
}
