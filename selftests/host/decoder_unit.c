// SPDX-License-Identifier: GPL-2.0
/* Types on a modelled keypad, with far more keys than a guest has time for. */

#include "support/util.h"
#include "keypad/decoder.h"
#include "kselftest_harness.h"

#define ROWS		7
#define COLS		6
#define KEYS		(ROWS * COLS)
#define STROKES		50000
#define PERIOD_US	1000U
/* From the end of a pause until the reading is whole. */
#define READING_US	20

struct stroke {
	int key;
	uint64_t down_us, up_us;
	uint32_t bounce_us;
};

static struct stroke strokes[STROKES];
static int reported[4 * STROKES], report_count, held_count;
/* Noise closes the contacts of @key for @pulse_us in each @period_us, until @end_us. */
static struct noise {
	int key;
	uint64_t begin_us, end_us;
	uint32_t pulse_us, period_us;
} noise;

/* Makes @noise a new one, at some time after it has ended. */
static void (*renew_noise)(void);
static uint64_t reported_us[4 * STROKES], clock_us;

static void note(struct decoder *decoder, unsigned int row, unsigned int col,
		 bool pressed)
{
	held_count += pressed ? 1 : -1;
	if (!pressed)
		return;
	reported_us[report_count] = clock_us;
	reported[report_count++] = row * COLS + col;
}

static bool is_noisy(uint64_t now_us)
{
	if (renew_noise && now_us >= noise.end_us)
		renew_noise();
	return now_us >= noise.begin_us && now_us < noise.end_us &&
	       (now_us - noise.begin_us) % noise.period_us < noise.pulse_us;
}

/* A pole that bounces is closed or open by chance each time it is read. */
static bool is_closed(const struct stroke *stroke, uint64_t now_us)
{
	if (now_us < stroke->down_us || now_us >= stroke->up_us + stroke->bounce_us)
		return false;
	if (now_us < stroke->down_us + stroke->bounce_us || now_us >= stroke->up_us)
		return pick(2);
	return true;
}

typedef void read_fn(const struct stroke *stroke, int count, uint64_t now_us,
		     struct reading *reading);

static void read_dpst(const struct stroke *stroke, int count, uint64_t now_us,
		      struct reading *reading)
{
	if (is_noisy(now_us)) {
		reading->groups[DPST_ROWS] = BIT(noise.key / COLS);
		reading->groups[DPST_COLS] = BIT(noise.key % COLS);
	}
	for (; count--; stroke++) {
		if (is_closed(stroke, now_us))
			reading->groups[DPST_ROWS] |= BIT(stroke->key / COLS);
		if (is_closed(stroke, now_us))
			reading->groups[DPST_COLS] |= BIT(stroke->key % COLS);
	}
}

/* Each column is read at its own instant, so a bouncing key may differ. */
static void read_scanned(const struct stroke *stroke, int count, uint64_t now_us,
			 struct reading *reading, bool diodes)
{
	for (int col = 0; col < COLS; col++) {
		unsigned long closed[COLS] = {};

		for (int i = 0; i < count; i++)
			if (is_closed(&stroke[i], now_us))
				closed[stroke[i].key % COLS] |= BIT(stroke[i].key / COLS);
		for (int i = 0; !diodes && i < 2 * COLS; i++)
			if (closed[col] & closed[i % COLS])
				closed[col] |= closed[i % COLS];
		reading->groups[col] = closed[col];
	}
	if (is_noisy(now_us))
		reading->groups[noise.key % COLS] |= BIT(noise.key / COLS);
}

static void read_plain(const struct stroke *stroke, int count, uint64_t now_us,
		       struct reading *reading)
{
	read_scanned(stroke, count, now_us, reading, false);
}

static void read_diodes(const struct stroke *stroke, int count, uint64_t now_us,
			struct reading *reading)
{
	read_scanned(stroke, count, now_us, reading, true);
}

FIXTURE(decoder) {
	struct decoder decoder;
	struct contact_group groups[MAX_LINES];
};

FIXTURE_VARIANT(decoder) {
	void (*decode)(struct decoder *decoder);
	unsigned int groups;
	read_fn *read;
	u32 min_press_us;
};

FIXTURE_VARIANT_ADD(decoder, dpst) { dpst_decode, DPST_AXES, read_dpst };
FIXTURE_VARIANT_ADD(decoder, scanned) { scanned_decode, COLS, read_plain };
FIXTURE_VARIANT_ADD(decoder, diodes) { scanned_decode, COLS, read_diodes };
FIXTURE_VARIANT_ADD(decoder, dpst_filtered) { dpst_decode, DPST_AXES, read_dpst, 2000 };
FIXTURE_VARIANT_ADD(decoder, scanned_filtered) { scanned_decode, COLS, read_plain, 2000 };
FIXTURE_VARIANT_ADD(decoder, diodes_filtered) { scanned_decode, COLS, read_diodes, 2000 };

FIXTURE_SETUP(decoder)
{
	self->decoder = (struct decoder){
		.decode = variant->decode,
		.report = note,
		.group_count = variant->groups,
		.min_press_us = variant->min_press_us,
		.debounce_us = 10000,
		.groups = self->groups,
	};
}

FIXTURE_TEARDOWN(decoder)
{
	EXPECT_EQ(0, held_count);
	/* Nothing is left from which a dump of memory could tell the keys. */
	EXPECT_EQ(NULL, memchr_inv(self->groups, 0, sizeof(self->groups)));
}

/* Up to @fingers keys are down at once. The 32-bit clock wraps on the way. */
static void plan_strokes(int fingers)
{
	uint64_t now_us = 0;

	for (int i = 0; i < STROKES; i++) {
		struct stroke *stroke = &strokes[i];

		stroke->key = pick(KEYS);
		now_us += 25000 + pick(20000);
		for (int back = 1; back <= min(i, 4); back++) {
			const struct stroke *earlier = stroke - back;

			if (earlier->key == stroke->key)
				now_us = max(now_us, earlier->up_us + 25000);
			else if (back >= fingers)
				now_us = max(now_us, earlier->up_us + 7000);
		}
		stroke->down_us = now_us;
		stroke->up_us = now_us + 25000 + pick(40000 * fingers);
		stroke->bounce_us = pick(6000);
	}
}

/* The time from one reading to the next, as the driver's sampler chooses it. */
static u32 pause_us(const struct decoder *decoder)
{
	return decoder->recheck_us < PERIOD_US ? decoder->recheck_us + READING_US : PERIOD_US;
}

static void type_strokes(struct decoder *decoder, read_fn *read)
{
	uint64_t end_us = strokes[STROKES - 1].up_us + 300000;
	int next = 0;

	for (uint64_t now_us = 0; now_us < end_us; now_us += pause_us(decoder)) {
		struct reading reading = {};

		while (next < STROKES && strokes[next].down_us <= now_us)
			next++;
		clock_us = now_us;
		read(&strokes[max(next - 5, 0)], min(next, 5), now_us, &reading);
		decoder_feed(decoder, &reading, now_us);
	}
}

TEST_F_TIMEOUT(decoder, two_fingers_lose_nothing, 300)
{
	plan_strokes(2);
	type_strokes(&self->decoder, variant->read);
	for (int i = 0; i < STROKES; i++) {
		ASSERT_EQ(strokes[i].key, reported[i])
			TH_LOG("stroke %d", i);
	}
	EXPECT_EQ(STROKES, report_count);
	EXPECT_EQ(0, self->decoder.ambiguous);
}

/* A glitch under 1.5 ms, or a train of up to 2 ms, on any lines, about once in 30 ms. */
static void next_glitch(void)
{
	bool train = pick(2);

	noise.key = pick(KEYS);
	noise.begin_us = noise.end_us + 10000 + pick(40000);
	noise.end_us = noise.begin_us + 1 + pick(train ? 1999 : 1499);
	noise.period_us = 10 + pick(200);
	noise.pulse_us = noise.period_us / (train ? 5 : 1);
}

TEST_F_TIMEOUT(decoder, glitches_change_what_is_typed_only_without_a_minimum_press, 300)
{
	int right = 0;

	renew_noise = next_glitch;
	plan_strokes(2);
	type_strokes(&self->decoder, variant->read);
	renew_noise = NULL;
	noise.end_us = 0;
	for (int ms = 1; ms < 20; ms++)
		decoder_feed(&self->decoder, &(struct reading){}, clock_us + ms * 1000);

	while (right < STROKES && strokes[right].key == reported[right])
		right++;
	EXPECT_EQ(!!variant->min_press_us, right == STROKES && report_count == STROKES)
		TH_LOG("stroke %d is wrong", right);
}

/* A train that outlasts the minimum press, at each rate up to 100 kHz, a tenth of it closed. */
TEST_F(decoder, no_rate_of_a_long_train_keeps_step_with_the_readings)
{
	uint64_t now_us = 0;

	for (u32 period_us = 10; period_us <= 2000; period_us++) {
		noise = (struct noise){ 0, now_us, now_us + 15000, period_us / 10, period_us };
		for (; now_us < noise.end_us + 15000; now_us += pause_us(&self->decoder)) {
			struct reading reading = {};

			variant->read(strokes, 0, now_us, &reading);
			decoder_feed(&self->decoder, &reading, now_us);
		}
	}
	EXPECT_EQ(!!variant->min_press_us, !report_count);
}

/*
 * A key that chatters at random for 100 ms can look like its neighbour if other keys are
 * held. The minimum press, which hides its poles for a while, must not make that common.
 */
TEST_F(decoder, a_key_that_chatters_beside_held_ones_rarely_invents_one)
{
	uint64_t now_us = 0;
	int invented = 0;

	for (int round = 0; round < 3000; round++) {
		int held = variant->read == read_dpst ? 1 : 2;

		strokes[0] = (struct stroke){ COLS + 1, now_us + 60000, now_us + 260000, 100000 };
		strokes[1] = (struct stroke){ 0, now_us, now_us + 400000 };
		strokes[2] = (struct stroke){ 1, now_us + 30000, now_us + 400000 };
		report_count = 0;
		for (; now_us < strokes[1].up_us + 30000; now_us += pause_us(&self->decoder)) {
			struct reading reading = {};

			variant->read(strokes, 1 + held, now_us, &reading);
			decoder_feed(&self->decoder, &reading, now_us);
		}
		while (report_count--)
			invented += reported[report_count] != COLS + 1 && reported[report_count] >= held;
	}
	EXPECT_LT(invented, 3000 * 3 / 100);
}

TEST_F_TIMEOUT(decoder, three_fingers_invent_and_reorder_nothing, 300)
{
	int stroke = 0;

	plan_strokes(3);
	type_strokes(&self->decoder, variant->read);
	for (int i = 0; i < report_count; i++) {
		while (stroke < STROKES && (strokes[stroke].key != reported[i] ||
					    strokes[stroke].up_us + 30000 < reported_us[i]))
			stroke++;
		ASSERT_TRUE(stroke < STROKES && strokes[stroke++].down_us <= reported_us[i])
			TH_LOG("report %d is of a key that was not down, or comes late", i);
	}
	EXPECT_GT(report_count, STROKES / 100 * 85);
	/* Only diodes can tell any three keys apart. */
	EXPECT_EQ(variant->read == read_diodes, report_count == STROKES);
	EXPECT_EQ(variant->read == read_diodes, !self->decoder.ambiguous);
}

/* Any four strokes on a corner of the pad, as long as no two begin at once. */
TEST_F_TIMEOUT(decoder, a_fistful_of_keys_invents_none, 300)
{
	uint64_t now_us = 0;

	for (int round = 0; round < 10000; round++) {
		uint64_t pressed = 0, begin_us = now_us;

		for (int i = 0; i < 4; i++) {
			begin_us += 20000 + pick(40000);
			strokes[i] = (struct stroke){
				.key = pick(3) * COLS + pick(3),
				.down_us = begin_us,
				.up_us = begin_us + 30000 + pick(150000),
			};
			pressed |= 1ULL << strokes[i].key;
		}
		report_count = 0;
		for (; now_us < begin_us + 220000; now_us += pause_us(&self->decoder)) {
			struct reading reading = {};

			variant->read(strokes, 4, now_us, &reading);
			decoder_feed(&self->decoder, &reading, now_us);
		}
		while (report_count)
			ASSERT_TRUE(pressed >> reported[--report_count] & 1);
	}
}

/* The examples at the top of decoder-dpst.c. */

#define R0	BIT(0)
#define R1	BIT(1)
#define C0	BIT(0)
#define C1	BIT(1)
#define C2	BIT(2)

static char story[256];

static void tell(struct decoder *decoder, unsigned int row, unsigned int col, bool pressed)
{
	size_t used = strlen(story);

	snprintf(story + used, sizeof(story) - used, "%u r%uc%u %s; ",
		 decoder->now_us / 1000, row, col, pressed ? "down" : "up");
}

FIXTURE(dpst_example) {
	struct decoder decoder;
	struct contact_group groups[MAX_LINES];
};

FIXTURE_SETUP(dpst_example)
{
	self->decoder = (struct decoder){
		.decode = dpst_decode,
		.report = tell,
		.group_count = DPST_AXES,
		.debounce_us = 10000,
		.groups = self->groups,
	};
	story[0] = '\0';
}

FIXTURE_TEARDOWN(dpst_example)
{
}

/* These lines read as closed from @from_ms until just before @to_ms. */
static void hold(struct decoder *decoder, int from_ms, int to_ms, unsigned long rows,
		 unsigned long cols)
{
	struct reading reading = { .groups = { [DPST_ROWS] = rows, [DPST_COLS] = cols } };

	for (int ms = from_ms; ms < to_ms; ms++)
		decoder_feed(decoder, &reading, ms * 1000);
}

TEST_F(dpst_example, a_row_waits_for_its_column)
{
	hold(&self->decoder, 0, 2, R0, 0);
	EXPECT_EQ(R0, self->decoder.groups[DPST_ROWS].pending);
	hold(&self->decoder, 2, 50, R0, C0);
	hold(&self->decoder, 50, 70, 0, 0);
	EXPECT_STREQ("2 r0c0 down; 60 r0c0 up; ", story);
}

TEST_F(dpst_example, a_key_shares_the_row_of_a_held_one)
{
	hold(&self->decoder, 0, 30, R0, C0);
	hold(&self->decoder, 30, 60, R0, C0 | C1);
	hold(&self->decoder, 60, 80, R0, C1);
	EXPECT_STREQ("0 r0c0 down; 38 r0c1 down; 70 r0c0 up; ", story);
}

static void press_a_third_key(struct decoder *decoder)
{
	hold(decoder, 0, 30, R0, C0);
	hold(decoder, 30, 60, R0 | R1, C0 | C1);
	hold(decoder, 60, 90, R0 | R1, C0 | C1 | C2);
}

TEST_F(dpst_example, a_release_decides_a_third_key)
{
	press_a_third_key(&self->decoder);
	EXPECT_EQ(R0 | R1, self->decoder.groups[DPST_COLS].partners[2]);
	EXPECT_EQ(0, self->decoder.groups[DPST_COLS].mates[2]);
	hold(&self->decoder, 90, 110, R1, C1 | C2);
	EXPECT_STREQ("0 r0c0 down; 30 r1c1 down; 100 r0c0 up; 100 r1c2 down; ", story);
	EXPECT_EQ(0, self->decoder.ambiguous);
}

TEST_F(dpst_example, a_third_key_that_goes_up_first_is_dropped)
{
	press_a_third_key(&self->decoder);
	hold(&self->decoder, 90, 110, R0 | R1, C0 | C1);
	EXPECT_STREQ("0 r0c0 down; 30 r1c1 down; ", story);
	EXPECT_EQ(1, self->decoder.ambiguous);
}

TEST_F(dpst_example, two_keys_at_once_are_dropped)
{
	hold(&self->decoder, 0, 8, R0 | R1, C0 | C1);
	EXPECT_EQ(C0 | C1, self->decoder.groups[DPST_ROWS].mates[0]);
	hold(&self->decoder, 8, 9, R0 | R1, C0 | C1);
	EXPECT_EQ(2, self->decoder.ambiguous);
	hold(&self->decoder, 9, 30, 0, 0);
	EXPECT_STREQ("", story);
}

TEST_F(dpst_example, after_a_slow_scan_a_spike_is_still_no_key)
{
	struct reading key = { .groups = { R0, C0 }, .took_us = 9500 }, none = { .took_us = 9500 };
	u32 now_us = 0;

	self->decoder.min_press_us = 2000;
	while (now_us < 50000)
		decoder_feed(&self->decoder, &key, now_us += 10000);
	while (decoder_feed(&self->decoder, &none, now_us += 10000))
		;
	story[0] = '\0';
	decoder_feed(&self->decoder, &key, now_us + 1000000);
	EXPECT_STREQ("", story);
}

TEST_F(dpst_example, the_minimum_press_does_not_shorten_the_debounce_time)
{
	self->decoder.min_press_us = 12000;
	hold(&self->decoder, 0, 50, R0, C0);
	hold(&self->decoder, 50, 59, 0, 0);
	hold(&self->decoder, 59, 100, R0, C0);
	hold(&self->decoder, 100, 120, 0, 0);
	EXPECT_STREQ("12 r0c0 down; 110 r0c0 up; ", story);
}

TEST_HARNESS_MAIN
