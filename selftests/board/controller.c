// SPDX-License-Identifier: GPL-2.0
/*
 * The GPIO and interrupt controller in front of the wires. It is as unhelpful
 * as real ones can be: pins change one at a time, and an edge that comes while
 * its interrupt is disabled is lost. With "access-us" it is an expander on a
 * slow bus: every access sleeps, and its interrupts are nested in a thread.
 */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/irq_work.h>

#include "board.h"
#include "compat.h"

#define HOST_WIRES	56

/* The masks are under the board's lock. */
struct controller {
	struct board *board;
	struct gpio_chip chip;
	u32 access_us;
	struct irq_work raise;
	struct work_struct raise_nested;
	u64 rising;
	u64 falling;
	u64 masked;
	u64 pending;
};

static void note_sleep(struct controller *controller)
{
	might_sleep();
	if (in_task() && !irqs_disabled())
		return;
	guard(raw_spinlock_irqsave)(&controller->board->lock);
	board_fault(controller->board, FAULT_SLEEP_IN_ATOMIC);
}

static int cross_bus(struct controller *controller)
{
	if (!controller->access_us)
		return 0;
	note_sleep(controller);
	usleep_range(controller->access_us, controller->access_us + 1);
	return READ_ONCE(controller->board->broken) ? -EREMOTEIO : 0;
}

static int drive(struct gpio_chip *chip, unsigned int wire, bool driven,
		 bool high)
{
	struct controller *controller = gpiochip_get_data(chip);
	u64 bit = BIT_ULL(wire);
	int err = cross_bus(controller);

	if (err)
		return err;
	guard(raw_spinlock_irqsave)(&controller->board->lock);
	board_drive(controller->board, bit,
		    driven ? bit : 0, high ? bit : 0, 0);
	return 0;
}

static int controller_input(struct gpio_chip *chip, unsigned int wire)
{
	return drive(chip, wire, false, false);
}

static int controller_output(struct gpio_chip *chip, unsigned int wire, int high)
{
	return drive(chip, wire, true, high);
}

static bool is_output(struct gpio_chip *chip, unsigned int wire)
{
	struct controller *controller = gpiochip_get_data(chip);

	return controller->board->driven & BIT_ULL(wire);
}

static GPIO_SET_RESULT controller_set(struct gpio_chip *chip, unsigned int wire, int high)
{
	return (GPIO_SET_RESULT)drive(chip, wire, is_output(chip, wire), high);
}

static int controller_get(struct gpio_chip *chip, unsigned int wire)
{
	struct controller *controller = gpiochip_get_data(chip);
	int err = cross_bus(controller);

	guard(raw_spinlock_irqsave)(&controller->board->lock);
	return err ?: board_read(controller->board, wire);
}

static int expander_get_port(struct gpio_chip *chip, unsigned long *mask,
			     unsigned long *bits)
{
	struct controller *controller = gpiochip_get_data(chip);
	int err = cross_bus(controller);
	unsigned int wire;

	guard(raw_spinlock_irqsave)(&controller->board->lock);
	for_each_set_bit(wire, mask, HOST_WIRES)
		__assign_bit(wire, bits, board_read(controller->board, wire));
	return err;
}

/* On a real SoC this goes through pinctrl, which takes a mutex. */
static int controller_configure(struct gpio_chip *chip, unsigned int wire,
				unsigned long config)
{
	note_sleep(gpiochip_get_data(chip));
	return pinconf_to_config_param(config) == PIN_CONFIG_DRIVE_OPEN_DRAIN ?
	       -EOPNOTSUPP : 0;
}

static int controller_direction(struct gpio_chip *chip, unsigned int wire)
{
	return is_output(chip, wire) ? GPIO_LINE_DIRECTION_OUT :
				       GPIO_LINE_DIRECTION_IN;
}

static void raise_if_due(struct controller *controller)
{
	if (controller->pending & ~controller->masked)
		irq_work_queue(&controller->raise);
}

static void note_edges(void *data, u64 changed)
{
	struct controller *controller = data;
	u64 levels = controller->board->levels;

	controller->pending |= changed & controller->board->listening &
			       ((levels & controller->rising) |
				(~levels & controller->falling));
	raise_if_due(controller);
}

/* Returns the wire of the next interrupt, or -1. */
static int take_pending(struct controller *controller)
{
	u64 due;

	guard(raw_spinlock_irqsave)(&controller->board->lock);
	due = controller->pending & ~controller->masked;
	if (!due)
		return -1;
	controller->pending &= ~BIT_ULL(__ffs64(due));
	controller->board->stats.interrupts++;
	return __ffs64(due);
}

static void raise_interrupts(struct irq_work *work)
{
	struct controller *controller =
		container_of(work, struct controller, raise);
	int wire;

	if (controller->access_us) {
		queue_work(system_highpri_wq, &controller->raise_nested);
		return;
	}
	while ((wire = take_pending(controller)) >= 0)
		generic_handle_domain_irq(controller->chip.irq.domain, wire);
}

static void raise_nested_interrupts(struct work_struct *work)
{
	struct controller *controller =
		container_of(work, struct controller, raise_nested);
	int wire;

	cross_bus(controller);
	while ((wire = take_pending(controller)) >= 0)
		handle_nested_irq(irq_find_mapping(controller->chip.irq.domain, wire));
}

static struct controller *controller_of(struct irq_data *data)
{
	return gpiochip_get_data(irq_data_get_irq_chip_data(data));
}

static void controller_ack(struct irq_data *data)
{
}

static void controller_sync(struct irq_data *data)
{
	cross_bus(controller_of(data));
}

static void controller_mask(struct irq_data *data)
{
	struct controller *controller = controller_of(data);

	guard(raw_spinlock_irqsave)(&controller->board->lock);
	controller->masked |= BIT_ULL(data->hwirq);
}

static void controller_unmask(struct irq_data *data)
{
	struct controller *controller = controller_of(data);

	guard(raw_spinlock_irqsave)(&controller->board->lock);
	controller->masked &= ~BIT_ULL(data->hwirq);
	raise_if_due(controller);
}

static void controller_enable(struct irq_data *data)
{
	struct controller *controller = controller_of(data);

	gpiochip_enable_irq(&controller->chip, data->hwirq);
	guard(raw_spinlock_irqsave)(&controller->board->lock);
	for_each_part(part, controller->board)
		if (part->ops->before_enable)
			part->ops->before_enable(part);
	controller->board->listening |= BIT_ULL(data->hwirq);
	controller->masked &= ~BIT_ULL(data->hwirq);
}

static void controller_disable(struct irq_data *data)
{
	struct controller *controller = controller_of(data);

	gpiochip_disable_irq(&controller->chip, data->hwirq);
	guard(raw_spinlock_irqsave)(&controller->board->lock);
	controller->board->listening &= ~BIT_ULL(data->hwirq);
	controller->pending &= ~BIT_ULL(data->hwirq);
}

static int controller_set_type(struct irq_data *data, unsigned int type)
{
	struct controller *controller = controller_of(data);
	u64 bit = BIT_ULL(data->hwirq);

	if (type & IRQ_TYPE_LEVEL_MASK)
		return -EINVAL;

	guard(raw_spinlock_irqsave)(&controller->board->lock);
	controller->rising &= ~bit;
	controller->falling &= ~bit;
	if (type & IRQ_TYPE_EDGE_RISING)
		controller->rising |= bit;
	if (type & IRQ_TYPE_EDGE_FALLING)
		controller->falling |= bit;
	return 0;
}

static const struct irq_chip controller_irq_chip = {
	.name = "lcdterm-board",
	.irq_bus_sync_unlock = controller_sync,
	.irq_ack = controller_ack,
	.irq_mask = controller_mask,
	.irq_unmask = controller_unmask,
	.irq_enable = controller_enable,
	.irq_disable = controller_disable,
	.irq_set_type = controller_set_type,
	.flags = IRQCHIP_IMMUTABLE | IRQCHIP_SKIP_SET_WAKE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

static void controller_quiesce(void *data)
{
	struct controller *controller = data;

	scoped_guard(raw_spinlock_irqsave, &controller->board->lock)
		controller->board->on_edges = NULL;
	irq_work_sync(&controller->raise);
	cancel_work_sync(&controller->raise_nested);
}

int controller_create(struct board *board)
{
	struct controller *controller;
	struct gpio_chip *chip;
	int err;

	controller = devm_kzalloc(board->dev, sizeof(*controller), GFP_KERNEL);
	if (!controller)
		return -ENOMEM;
	controller->board = board;
	controller->raise = IRQ_WORK_INIT_HARD(raise_interrupts);
	INIT_WORK(&controller->raise_nested, raise_nested_interrupts);
	of_property_read_u32(board->dev->of_node, "access-us", &controller->access_us);
	board->controller = controller;
	board->on_edges = note_edges;

	chip = &controller->chip;
	chip->label = dev_name(board->dev);
	chip->parent = board->dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = HOST_WIRES;
	chip->get_direction = controller_direction;
	chip->direction_input = controller_input;
	chip->direction_output = controller_output;
	chip->get = controller_get;
	chip->set = controller_set;
	chip->set_config = controller_configure;
	chip->can_sleep = controller->access_us;
	if (chip->can_sleep)
		chip->get_multiple = expander_get_port;
	if (of_property_read_bool(board->dev->of_node, "interrupt-controller")) {
		gpio_irq_chip_set_chip(&chip->irq, &controller_irq_chip);
		chip->irq.handler = handle_edge_irq;
		chip->irq.threaded = chip->can_sleep;
	}

	err = devm_gpiochip_add_data(board->dev, chip, controller);
	if (err)
		return err;
	return devm_add_action_or_reset(board->dev, controller_quiesce,
					controller);
}
