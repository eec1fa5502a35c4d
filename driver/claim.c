// SPDX-License-Identifier: GPL-2.0
/*
 * Decides how keys are taken and who gets them. Without a claim, the default
 * mode holds and any reader gets the lines. The latest claim rules until its
 * file closes; none can be made over a masked one, which would get the rest of
 * a PIN. An entry never outlives a change of hands.
 */

#include <linux/cleanup.h>
#include <linux/slab.h>

#include "claim.h"
#include "terminal.h"
#include "timeout.h"

const char *const mode_names[] = { "screen", "line", "raw", NULL };

static struct claim *ruling_claim(struct terminal *terminal)
{
	return list_first_entry_or_null(&terminal->claims, struct claim, node);
}

static void watch_idle(struct terminal *terminal)
{
	s64 left_ms = ktime_ms_delta(terminal->idle_deadline, ktime_get()) + 1;

	mod_delayed_work(system_highpri_wq, &terminal->idle_work, jiffies_not_beyond(left_ms));
}

static void restart_idle(struct terminal *terminal)
{
	u32 timeout_ms = terminal->editor.options.timeout_ms;

	terminal->idle_deadline = timeout_ms ? ktime_add_ms(ktime_get(), timeout_ms) : 0;
	if (timeout_ms && !terminal->gone)
		watch_idle(terminal);
}

static bool abandon_entry(struct terminal *terminal)
{
	bool was_open = terminal->screen.entry_open;
	bool had_text = editor_abandon(&terminal->editor, &terminal->screen);

	if (was_open)
		painter_update(&terminal->painter);
	return had_text;
}

static void expire_if_due(struct terminal *terminal)
{
	struct claim *claim = ruling_claim(terminal);

	if (!terminal->idle_deadline || ktime_before(ktime_get(), terminal->idle_deadline))
		return;

	terminal->idle_deadline = 0;
	claim->cut_short |= abandon_entry(terminal);
	claim->timed_out = true;
	wake_up_interruptible(&terminal->readable);
}

void claim_idle_work(struct work_struct *work)
{
	struct terminal *terminal = container_of(work, struct terminal, idle_work.work);

	guard(mutex)(&terminal->lock);
	expire_if_due(terminal);
	if (terminal->idle_deadline && !terminal->gone)
		watch_idle(terminal);
}

/* With the terminal's lock held. */
void claim_take_key(struct terminal *terminal, u8 key)
{
	struct claim *claim = ruling_claim(terminal);
	struct line_queue *lines = claim ? &claim->lines : &terminal->lines;

	expire_if_due(terminal);
	editor_key(&terminal->editor, &terminal->screen, lines, key,
		   ktime_to_ms(ktime_get()));
	if (claim) {
		terminal->lines.dropped += claim->lines.dropped;
		claim->lines.dropped = 0;
		claim->timed_out = claim->cut_short;
	}

	restart_idle(terminal);
	if (key == LCDTERM_KEY_ENTER && terminal->editor.options.mode != LCDTERM_MODE_RAW)
		terminal->idle_deadline = 0;
	if (lines->used)
		wake_up_interruptible(&terminal->readable);
}

static void change_hands(struct terminal *terminal)
{
	struct claim *claim = ruling_claim(terminal);

	terminal->lines.dropped += abandon_entry(terminal);
	terminal->editor.options = claim ? claim->options :
		(struct lcdterm_entry){ .mode = terminal->default_mode };
	restart_idle(terminal);
}

void claim_set_default_mode(struct terminal *terminal, u32 mode)
{
	guard(mutex)(&terminal->lock);
	if (mode == terminal->default_mode)
		return;
	WRITE_ONCE(terminal->default_mode, mode);
	if (!ruling_claim(terminal))
		change_hands(terminal);
}

int claim_set(struct terminal *terminal, struct claim **claim,
	      const struct lcdterm_entry *options)
{
	struct claim *ruling;

	if (!editor_accepts(options))
		return -EINVAL;
	if (options->mode == LCDTERM_MODE_DEFAULT) {
		claim_drop(terminal, claim);
		return 0;
	}

	struct claim *fresh __free(kvfree) =
		*claim ? NULL : kvzalloc(sizeof(*fresh), GFP_KERNEL_ACCOUNT);
	if (!*claim && !fresh)
		return -ENOMEM;

	guard(mutex)(&terminal->lock);
	ruling = ruling_claim(terminal);
	if (ruling && ruling != *claim && ruling->options.mask)
		return -EBUSY;

	if (fresh) {
		INIT_LIST_HEAD(&fresh->node);
		*claim = no_free_ptr(fresh);
	}
	(*claim)->options = *options;
	(*claim)->timed_out = false;
	(*claim)->cut_short = false;
	list_move(&(*claim)->node, &terminal->claims);
	change_hands(terminal);
	return 0;
}

void claim_drop(struct terminal *terminal, struct claim **claim)
{
	struct claim *dropped = *claim;
	bool ruled;

	if (!dropped)
		return;

	guard(mutex)(&terminal->lock);
	ruled = dropped == ruling_claim(terminal);
	list_del(&dropped->node);
	*claim = NULL;
	if (ruled)
		change_hands(terminal);
	while (line_queue_take(&dropped->lines, NULL))
		terminal->lines.dropped++;
	kvfree(dropped);
	/* Its readers now wait for the common queue. */
	wake_up_interruptible(&terminal->readable);
}

/* Leaves alone what is being typed for another file. */
void claim_discard_input(struct terminal *terminal, struct claim *claim)
{
	guard(mutex)(&terminal->lock);
	while (line_queue_take(claim ? &claim->lines : &terminal->lines, NULL))
		;
	if (claim == ruling_claim(terminal))
		abandon_entry(terminal);
}
