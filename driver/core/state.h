/* SPDX-License-Identifier: GPL-2.0 */
/* The inside of a terminal, for terminal.c and handle.c alone. */
#ifndef LCDTERM_CORE_STATE_H
#define LCDTERM_CORE_STATE_H

#include <linux/kref.h>
#include <linux/ktime.h>

#include "term/stack.h"
#include "feedback.h"
#include "painter.h"

struct backlight;
struct diversion;

/**
 * struct terminal - where keys and programs meet; outlives its device
 * @ref: held by the device and by each open file
 * @painter: keeps the glass in step with the screen on show
 * @info: under @lock, but what it says of the display is constant; a router has the mode
 * @readable: woken when a line arrives, a claim times out or a screen ends, and at unbind
 * @watchers: woken when @changes grows
 * @timer: tells @stack when a time that it is waiting for has passed
 * @lock: guards everything below, most of @painter, and each handle
 * @timer_ms: the time that @timer has been set for, or 0
 * @changes: counts changes of what LCDTERM_GET_SHOWN gives
 * @diversion: takes the keys that are for the tty; NULL while that is closed
 * @keys_are_secret: what @stack said last; may be read in any context
 * @secret_is_begun: likewise
 * @wants_held_enter: likewise
 * @ignores_wake_key: a key that lights the backlight does nothing else
 * @gone: the device has been unbound
 * @backlight: its own or the display's, or NULL; not to be used once @gone
 * @input_keys: the LCDTERM_KEYS_* of the input devices; @info has those of the keypad
 * @shutdown_message: what to show at shutdown, or NULL
 * @stack: the screens
 */
struct terminal {
	struct kref ref;
	struct painter painter;
	struct lcdterm_info info;
	wait_queue_head_t readable;
	wait_queue_head_t watchers;
	struct delayed_work timer;
	struct mutex lock;
	u64 timer_ms;
	unsigned long changes;
	struct diversion *diversion;
	bool keys_are_secret;
	bool secret_is_begun;
	bool wants_held_enter;
	bool ignores_wake_key;
	bool gone;
	struct backlight *backlight;
	u32 input_keys;
	char *shutdown_message;
	struct stack stack;
};

/* The time of an event. Take it with the lock held, so that it never goes back. */
static inline u64 event_time_ms(void)
{
	return ktime_to_ms(ktime_get());
}

/* These need the lock. The first two return the event's error. */
int terminal_carry_out(struct terminal *terminal, struct router_effects effects);
int terminal_route(struct terminal *terminal, struct layer *layer, const struct router_event *event);
void terminal_pulse(struct terminal *terminal, enum feedback kind);

#define ROUTE(terminal, layer, event_kind, ...) \
	terminal_route(terminal, layer, &(struct router_event){ .kind = (event_kind), __VA_ARGS__ })

#endif
