// SPDX-License-Identifier: GPL-2.0
/* The rules of router-rules.h hold after every sequence of up to DEPTH moves. */

#include <stddef.h>

#include "../harness/support/util.h"
#include "kselftest_harness.h"
#include "router-rules.h"

#define DEPTH		12
#define TABLE_SIZE	(1 << 20)

static struct world world;
static unsigned int path[DEPTH];

/* A world without its line queues, which are large, and empty after each move. */
struct snapshot {
	struct onlooker seen;
	struct screen screen;
	char router[offsetof(struct router, lines)];
	char claims[FILES][offsetof(struct claim, lines)];
};

static void copy(void *in_world, void *in_snapshot, size_t size, bool saving)
{
	memcpy(saving ? in_snapshot : in_world, saving ? in_world : in_snapshot, size);
}

static void save_or_restore(struct snapshot *snapshot, bool saving)
{
	copy(&world.seen, &snapshot->seen, sizeof(snapshot->seen), saving);
	copy(&world.screen, &snapshot->screen, sizeof(snapshot->screen), saving);
	copy(&world.router, snapshot->router, sizeof(snapshot->router), saving);
	for (int file = 0; file < FILES; file++)
		copy(&world.claims[file], snapshot->claims[file], sizeof(snapshot->claims[file]), saving);
}

static u64 time_left(u64 until_ms)
{
	return until_ms > world.seen.now_ms ? until_ms - world.seen.now_ms : until_ms != 0;
}

static void mix(u64 *hash, u64 value)
{
	*hash = (*hash ^ value) * 0x9e3779b97f4a7c15;
	*hash ^= *hash >> 29;
}

/*
 * All that decides what the router does next, and what the rules expect of it. The screen
 * is left out: the router only writes to it, and each move's writes are judged.
 */
static u64 hash_of_world(void)
{
	const struct router *router = &world.router;
	const struct onlooker *seen = &world.seen;
	const u64 facts[] = {
		router->default_mode, router->tty, router->secret, (uintptr_t)router->claim,
		time_left(router->discard_until_ms), time_left(router->idle_until_ms),
		time_left(seen->timer_ms), time_left(seen->secret_until_ms), latest_file(seen),
		world.screen.listening, world.screen.entry_open, router->discard_reason,
		seen->secret_delivered,
	};
	u64 hash = 1;

	for (size_t i = 0; i < ARRAY_SIZE(facts); i++)
		mix(&hash, facts[i]);
	for (int file = 0; file < FILES; file++) {
		mix(&hash, (uintptr_t)seen->prompt[file]);
		if (!seen->prompt[file])
			continue;
		mix(&hash, (uintptr_t)world.claims[file].older);
		mix(&hash, world.claims[file].state);
		mix(&hash, world.claims[file].newer_than_tty);
		mix(&hash, seen->tty_opened_at > seen->claimed_at[file]);
	}
	for (const char *key = seen->typed; *key; key++)
		mix(&hash, *key);
	return hash;
}

static unsigned int states;

/* Has this state been explored to at least this depth? Notes that it now will be. */
static bool was_explored(unsigned int moves_left)
{
	static struct { u64 hash; unsigned int moves_left; } table[TABLE_SIZE];
	u64 hash = hash_of_world();
	size_t at = hash % TABLE_SIZE;

	while (table[at].hash && table[at].hash != hash)
		at = (at + 1) % TABLE_SIZE;
	if (table[at].hash && table[at].moves_left >= moves_left)
		return true;
	states += !table[at].hash;
	table[at].hash = hash;
	table[at].moves_left = moves_left;
	return false;
}

/* Returns the first rule that is broken, with the moves that break it, or "". */
static const char *explore(unsigned int depth)
{
	struct snapshot snapshot;

	if (depth == DEPTH || was_explored(DEPTH - depth))
		return "";
	save_or_restore(&snapshot, true);
	for (path[depth] = 0; path[depth] < MOVES; path[depth]++) {
		const char *broken = move_and_judge(&world, path[depth]);

		for (unsigned int i = 0; broken && i <= depth; i++)
			broken = format("%s%s %u", broken, i ? "" : ", after the moves", path[i]);
		broken = broken ?: explore(depth + 1);
		if (*broken)
			return broken;
		save_or_restore(&snapshot, false);
	}
	return "";
}

TEST(no_sequence_of_events_leaks_a_secret_or_loses_a_key)
{
	begin_world(&world);
	EXPECT_STREQ("", explore(0));
	printf("# %u states\n", states);
	fflush(stdout);
	EXPECT_GT(states, 1000);
}

TEST_HARNESS_MAIN
