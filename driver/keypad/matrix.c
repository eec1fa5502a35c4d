// SPDX-License-Identifier: GPL-2.0
/*
 * Reads the keypad's lines. A column is either active or floats, so no two
 * keys can short two outputs; unless its owner says that the pad has diodes or
 * resistors against that. Nothing here waits: a scan is taken in steps, and the
 * caller spends the time between them as its context allows.
 */

#include <dt-bindings/gpio/gpio.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "lib/gpios.h"
#include "lib/property.h"
#include "decoder.h"
#include "matrix.h"

#define DEFAULT_SETTLE_US	1
#define MAX_SETTLE_US		10000
/* A new contact is read again after more than this, so that such a spike is no key. */
#define SPIKE_US		5
#define RECOVERY_POLL_US	4
/* A row that is still active this long after its column is stuck. */
#define MAX_RECOVERY_US		200

enum { DPST, SCANNED };
static const char *const types[] = { [DPST] = "dpst", [SCANNED] = "scanned", NULL };

static unsigned long all_cols(const struct matrix *matrix)
{
	return GENMASK(matrix->cols->ndescs - 1, 0);
}

static void count_error(struct matrix *matrix, int err)
{
	if (err)
		WRITE_ONCE(matrix->errors, matrix->errors + 1);
}

static int get_lines(const struct matrix *matrix, struct gpio_descs *lines, unsigned long *active)
{
	*active = 0;
	if (matrix->in_thread)
		return gpiod_get_array_value_cansleep(lines->ndescs, lines->desc, NULL, active);
	return gpiod_get_array_value(lines->ndescs, lines->desc, NULL, active);
}

static unsigned long read_lines(struct matrix *matrix, struct gpio_descs *lines)
{
	unsigned long active;
	int err = get_lines(matrix, lines, &active);

	count_error(matrix, err);
	return err ? 0 : active;
}

/* The raw calls, since gpiod_direction_output() would take pinctrl's mutex. */
static int set_col(const struct matrix *matrix, struct gpio_desc *line, bool active)
{
	bool level = active != gpiod_is_active_low(line);

	if (!active && !matrix->push_pull)
		return gpiod_direction_input(line);
	/* Unlike setting a value, this reports a bus error in every kernel. */
	if (!matrix->push_pull || matrix->in_thread)
		return gpiod_direction_output_raw(line, level);
	gpiod_set_raw_value(line, level);
	return 0;
}

static void drive_cols(struct matrix *matrix, unsigned long wanted)
{
	unsigned long changed = matrix->driven ^ wanted;
	unsigned int col;

	for_each_set_bit(col, &changed, MAX_LINES) {
		int err = set_col(matrix, matrix->cols->desc[col], wanted & BIT(col));

		count_error(matrix, err);
		if (!err)
			matrix->driven ^= BIT(col);
	}
}

/* Polls the rows instead of waiting for a fixed time, so that a cable of any length works. */
static bool rows_have_recovered(struct matrix *matrix)
{
	/* The clock first: being preempted in between must not condemn a row. */
	s64 waited_us = ktime_us_delta(ktime_get(), matrix->floated);
	unsigned long active = read_lines(matrix, matrix->rows);

	if (active & ~matrix->stuck && waited_us < MAX_RECOVERY_US + matrix->settle_us)
		return false;
	matrix->stuck = active;
	return true;
}

/*
 * Filters spikes from the @count groups of contacts just read. Returns false if they hold
 * a new contact, and must be read again. One that is not in @known is read at least twice,
 * and until it has been closed for @wanted_us. It counts only if each reading has it.
 * The latest of those readings began at @began.
 */
static bool confirm(struct matrix *matrix, unsigned long *groups, const unsigned long *known,
		    unsigned int count, ktime_t began, u32 wanted_us)
{
	bool again = matrix->confirming;
	unsigned long news = 0;

	for (unsigned int i = 0; i < count; i++) {
		if (again)
			groups[i] &= known[i] | matrix->first[i];
		matrix->first[i] = groups[i];
		news |= groups[i] & ~known[i];
	}
	if (news && !again)
		matrix->first_read = ktime_get();
	matrix->confirming = news && (!again || ktime_us_delta(began, matrix->first_read) < wanted_us);
	return !matrix->confirming;
}

static unsigned int us_until_read(const struct matrix *matrix)
{
	s64 spike_us = 0;

	/* A microsecond is added, because a coarse clock can overstate the time that has passed. */
	if (matrix->confirming)
		spike_us = SPIKE_US + 1 - ktime_us_delta(ktime_get(), matrix->first_read);
	return max_t(s64, spike_us, max(matrix->settle_us, 1U));
}

/*
 * A new contact may really be a slow row that is still active from the column before.
 * So its column is let go and selected a second time, to confirm it.
 */
static void read_column(struct matrix *matrix, struct reading *reading,
			const struct reading *known)
{
	ktime_t began = ktime_get();
	unsigned long active = read_lines(matrix, matrix->rows);
	unsigned int col = matrix->col;

	reading->groups[col] = active & ~matrix->stuck;
	if (confirm(matrix, &reading->groups[col], &known->groups[col], 1, began,
		    reading->confirmed_us))
		matrix->col++;
	matrix->stuck &= active;
	matrix->state = active & ~matrix->stuck ? SCAN_RECOVERING : SCAN_READY;
}

static void rewind_scan(struct matrix *matrix)
{
	matrix->col = 0;
	matrix->state = SCAN_RECOVERING;
	matrix->confirming = false;
}

/* Reads the column that is selected, if any, and selects the next. See matrix_read(). */
static unsigned int scan(struct matrix *matrix, struct reading *reading,
			 const struct reading *known)
{
	if (matrix->state == SCAN_SELECTED)
		read_column(matrix, reading, known);
	if (matrix->driven) {
		drive_cols(matrix, 0);
		matrix->floated = ktime_get();
	}

	/* A column that cannot be let go has counted an error, so the reading will be dropped. */
	if (matrix->col == matrix->cols->ndescs || matrix->driven) {
		rewind_scan(matrix);
		return 0;
	}
	if (matrix->state == SCAN_RECOVERING && !rows_have_recovered(matrix))
		return RECOVERY_POLL_US;

	drive_cols(matrix, BIT(matrix->col));
	gpio_flush(matrix->cols->desc[matrix->col]);
	matrix->state = SCAN_SELECTED;
	return us_until_read(matrix);
}

/*
 * Returns 0 once @reading is whole; else call again in so many microseconds. A
 * contact counts only if it is @known to be in use, or its line has been read twice.
 * On a scanned pad, those readings span at least @reading->confirmed_us.
 */
unsigned int matrix_read(struct matrix *matrix, struct reading *reading,
			 const struct reading *known)
{
	if (matrix->scanned)
		return scan(matrix, reading, known);

	reading->groups[DPST_ROWS] = read_lines(matrix, matrix->rows);
	reading->groups[DPST_COLS] = read_lines(matrix, matrix->cols);
	return confirm(matrix, reading->groups, known->groups, DPST_AXES, ktime_get(), 0) ?
	       0 : SPIKE_US;
}

/* Leaves just @cols driven. The next scan begins afresh. */
static void abandon_scan(struct matrix *matrix, unsigned long cols)
{
	if (matrix->scanned)
		drive_cols(matrix, cols);
	rewind_scan(matrix);
}

/* Lets any key show on the sense lines. */
void matrix_listen(struct matrix *matrix)
{
	abandon_scan(matrix, all_cols(matrix));
}

/* Leaves no column active. */
void matrix_release(struct matrix *matrix)
{
	abandon_scan(matrix, 0);
}

/*
 * Is a key down? For use after matrix_listen(). It changes no state, so it may
 * overlap the other calls. Says yes if the lines cannot be read.
 */
bool matrix_is_touched(const struct matrix *matrix)
{
	unsigned long active;

	return get_lines(matrix, matrix_sense_lines(matrix), &active) || active;
}

static int choose_context(struct matrix *matrix, struct device *dev)
{
	bool thread_wanted = device_property_read_bool(dev, "lcdterm,scan-in-thread");
	bool cols_turn = matrix->scanned && !matrix->push_pull;

	if (thread_wanted && device_property_read_bool(dev, "lcdterm,scan-in-irq"))
		return dev_err_probe(dev, -EINVAL,
				     "lcdterm,scan-in-irq must not go with lcdterm,scan-in-thread\n");

	matrix->lines_sleep = gpios_can_sleep(matrix->rows) || gpios_can_sleep(matrix->cols);
	matrix->in_thread = thread_wanted || matrix->lines_sleep ||
			    (cols_turn && !gpios_turn_atomically(dev, "col"));
	return 0;
}

static void make_active_low(struct gpio_descs *lines)
{
	for (unsigned int i = 0; i < lines->ndescs; i++)
		if (!gpiod_is_active_low(lines->desc[i]))
			gpiod_toggle_active_low(lines->desc[i]);
}

/* Columns become outputs only once their polarity is known, so that none is active meanwhile. */
static int request_lines(struct matrix *matrix, struct device *dev)
{
	int err = property_gpios(dev, "row", 1, MAX_LINES, GPIOD_IN, &matrix->rows) ?:
		  property_gpios(dev, "col", 1, MAX_LINES,
				 matrix->push_pull ? GPIOD_ASIS : GPIOD_IN, &matrix->cols);

	if (err == -EBUSY)
		dev_notice(dev, "if no keypad is fitted, leave it out; a display's overlay takes no_keypad for that\n");
	if (err)
		return err;
	if (device_property_read_bool(dev, "gpio-activelow")) {
		make_active_low(matrix->rows);
		make_active_low(matrix->cols);
	}
	for (unsigned int i = 0; matrix->push_pull && i < matrix->cols->ndescs; i++) {
		err = gpiod_direction_output(matrix->cols->desc[i], 0);
		if (err)
			return dev_err_probe(dev, err, "col-gpios must be able to be outputs\n");
	}
	return 0;
}

int matrix_init(struct matrix *matrix, struct device *dev)
{
	int type = property_choice(dev, "lcdterm,keypad-type", types, -1);
	int err;

	if (type < 0)
		return type;
	matrix->scanned = type == SCANNED;
	matrix->push_pull = device_property_read_bool(dev, "drive-inactive-cols");
	if (matrix->push_pull && !matrix->scanned)
		return dev_err_probe(dev, -EINVAL,
				     "drive-inactive-cols must go with a scanned keypad\n");
	/* gpiolib floats an open-drain column anyway, by changing its direction. */
	if (gpios_have_flags(dev, "col", GPIO_SINGLE_ENDED))
		matrix->push_pull = false;

	matrix->settle_us = DEFAULT_SETTLE_US;
	err = property_optional_u32(dev, "col-scan-delay-us", 0, MAX_SETTLE_US,
				    &matrix->settle_us);
	if (err)
		return err;
	err = request_lines(matrix, dev);
	if (err)
		return err;

	matrix_release(matrix);
	return choose_context(matrix, dev);
}
