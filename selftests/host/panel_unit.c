// SPDX-License-Identifier: GPL-2.0
/* The library's panel under random use, its fields over their whole range, and its settings file. */

#include <sys/resource.h>
#include <sys/stat.h>
#include <time.h>

#include "support/util.h"
#include "kselftest_harness.h"
#include "panel-rules.h"

#define PAD	keysets[0]

TEST(random_use_breaks_no_rule)
{
	for (unsigned int i = 0; i < 256; i++) {
		struct world world;

		begin_world(&world, i);
		for (unsigned int k = 0; k < 500; k++) {
			u8 move = pick(256), choice = pick(256);

			ASSERT_STREQ("", move_and_judge(&world, move, choice) ?: "")
				TH_LOG("world %u, move %u", i, k);
		}
		ASSERT_STREQ("", go_home_and_end(&world) ?: "") TH_LOG("world %u", i);
	}
}

/* Returns the value that @typed and Enter give, or "" if that is refused. */
static const char *answer_to(const struct lcdterm_item *item, const char *keyset, const char *typed)
{
	struct lcdterm_field *field = lcdterm_field_new(item, keyset, LCDTERM_FIELD_CANCELS);
	const char *answer = "";

	while (*typed)
		lcdterm_field_press(field, *typed++, 0);
	if (lcdterm_field_press(field, '\n', 0) == LCDTERM_DONE)
		answer = format("%s", lcdterm_field_value(field));
	lcdterm_field_free(field);
	return answer;
}

TEST(four_digits_are_a_time_only_if_a_clock_can_show_them)
{
	for (int digits = 0; digits <= 9999; digits++)
		ASSERT_STREQ(digits < 2400 && digits % 100 < 60 ?
			     format("%02d:%02d", digits / 100, digits % 100) : "",
			     answer_to(&(struct lcdterm_item){ LCDTERM_TIME }, PAD, format("%04d", digits)));
}

TEST(a_date_is_taken_only_if_the_c_library_knows_that_day)
{
	for (int year = 1896; year <= 2104; year++) {
		for (int day = 0; day < 14 * 33; day++) {
			struct tm date = { .tm_year = year - 1900, .tm_mon = day / 33 - 1, .tm_mday = day % 33 };

			timegm(&date);
			ASSERT_STREQ(date.tm_mon == day / 33 - 1 ? format("%d-%02d-%02d", year, day / 33, day % 33) : "",
				     answer_to(&(struct lcdterm_item){ LCDTERM_DATE }, PAD,
					       format("%d%02d%02d", year, day / 33, day % 33)));
		}
	}
}

TEST(every_number_of_a_range_can_be_typed_on_each_kind_of_pad)
{
	const struct lcdterm_item item = { LCDTERM_NUMBER, .min = "-50", .max = "120", .step = "0.1" };

	for (int tenths = -600; tenths <= 1300; tenths++) {
		const char *sign = tenths < 0 ? "-" : "";
		int whole = abs(tenths) / 10, tenth = abs(tenths) % 10;
		char wanted[16] = "";

		if (tenths >= -500 && tenths <= 1200)
			sprintf(wanted, "%s%d.%d", sign, whole, tenth);
		ASSERT_STREQ(wanted, answer_to(&item, PAD, format("%dD%d%s", whole, tenth, *sign ? "C" : "")));
		ASSERT_STREQ(wanted, answer_to(&item, keysets[1], format("%s%d\b%d", *sign ? "\b" : "", whole, tenth)));
		ASSERT_STREQ(wanted, answer_to(&item, keysets[3], format("%s%d.%d", sign, whole, tenth)));
	}
}

FIXTURE(settings) {
	char folder[32], path[64];
	struct lcdterm_panel *panel;
};

FIXTURE_SETUP(settings)
{
	strcpy(self->folder, "/tmp/lcdterm-XXXXXX");
	ASSERT_NE(NULL, mkdtemp(self->folder));
	sprintf(self->path, "%s/conf", self->folder);
}

FIXTURE_TEARDOWN(settings)
{
	lcdterm_panel_free(self->panel);
	shell(format("rm -r %s", self->folder));
}

/* As a program that has just started. Returns what loading has returned. */
static int restart(FIXTURE_DATA(settings) * self)
{
	lcdterm_panel_free(self->panel);
	self->panel = lcdterm_panel_new();
	lcdterm_panel_add(self->panel, &(struct lcdterm_item){ LCDTERM_NUMBER, "n", .min = "0", .max = "999" });
	lcdterm_panel_add(self->panel, &(struct lcdterm_item){ LCDTERM_TEXT, "end" });
	return lcdterm_panel_load(self->panel, self->path);
}

static const char *next_problem(struct lcdterm_panel *panel)
{
	struct lcdterm_event event;

	return lcdterm_panel_next_event(panel, &event) && event.type == LCDTERM_PROBLEM ? event.value : "";
}

static void store(const char *path, const char *bytes, size_t size)
{
	FILE *file = fopen(path, "w");

	fwrite(bytes, 1, size, file);
	fclose(file);
}

#define VERSION_1	"# A comment.\nformat = 1\nn = 250\nnewer = kept\nend = \" a \"\nend\n"

TEST_F(settings, format_1_opens_whole_and_keeps_what_is_not_known)
{
	store(self->path, VERSION_1, strlen(VERSION_1));
	chmod(self->path, 0640);
	ASSERT_EQ(0, restart(self));
	EXPECT_STREQ("", next_problem(self->panel));
	EXPECT_STREQ(" a ", lcdterm_panel_get(self->panel, "end"));
	lcdterm_panel_set(self->panel, "n", "7");
	lcdterm_panel_save(self->panel);
	EXPECT_STREQ("640\nformat = 1\nn = 7\nnewer = kept\nend = \" a \"\nend",
		     shell(format("stat -c %%a %s; tail -n +2 %s", self->path, self->path)));
}

TEST_F(settings, any_text_comes_back_as_it_was)
{
	static const char awkward[] = " \"#=a";

	for (int i = 0; i < 5 * 5 * 5; i++) {
		char text[] = { awkward[i % 5], awkward[i / 5 % 5], awkward[i / 25], '\0' };

		restart(self);
		lcdterm_panel_set(self->panel, "end", text + i % 3);
		lcdterm_panel_save(self->panel);
		restart(self);
		ASSERT_STREQ(text + i % 3, lcdterm_panel_get(self->panel, "end"));
	}
	EXPECT_STREQ("600", shell(format("stat -c %%a %s", self->path)));
}

TEST_F(settings, a_file_cut_at_any_byte_is_reported_and_kept_and_gives_no_half_value)
{
	for (size_t size = 0; size < strlen(VERSION_1) - 1; size++) {
		const char *value;
		struct stat kept;

		store(self->path, VERSION_1, size);
		ASSERT_EQ(0, restart(self));
		/* Cut just after the name of the setting "end", it is a whole file with fewer values. */
		if (size == strlen(VERSION_1) - strlen(" = \" a \"\nend\n"))
			continue;
		ASSERT_NE(NULL, strstr(next_problem(self->panel), "is damaged")) TH_LOG("%zu", size);
		value = lcdterm_panel_get(self->panel, "n");
		ASSERT_TRUE(!strcmp(value, "0") || !strcmp(value, "250"));
		ASSERT_EQ(0, stat(format("%s.damaged", self->path), &kept));
		ASSERT_EQ(size, kept.st_size);
		unlink(format("%s.damaged", self->path));
	}
}

TEST_F(settings, a_disk_that_fills_at_any_byte_leaves_the_old_values)
{
	struct rlimit limit = { 0, RLIM_INFINITY };

	store(self->path, VERSION_1, strlen(VERSION_1));
	signal(SIGXFSZ, SIG_IGN);
	for (bool saved = false; !saved; limit.rlim_cur++) {
		restart(self);
		lcdterm_panel_set(self->panel, "n", "7");
		setrlimit(RLIMIT_FSIZE, &limit);
		lcdterm_panel_save(self->panel);
		setrlimit(RLIMIT_FSIZE, &(struct rlimit){ RLIM_INFINITY, RLIM_INFINITY });
		saved = !strstr(next_problem(self->panel), "cannot be saved");
		ASSERT_EQ(!saved, !strncmp(lcdterm_panel_draw(self->panel)->rows, "Not saved", 9));
		ASSERT_EQ(0, restart(self));
		ASSERT_STREQ(saved ? "7" : "250", lcdterm_panel_get(self->panel, "n"));
		ASSERT_FALSE(exists(format("%s.new", self->path)));
	}
	EXPECT_GT(limit.rlim_cur, 100);
}

TEST_F(settings, a_later_format_is_left_alone)
{
	store(self->path, "format = 2\n", 11);
	EXPECT_EQ(-EPROTO, restart(self));
	EXPECT_NE(NULL, strstr(lcdterm_error(), "upgrade it"));
	lcdterm_panel_set(self->panel, "n", "7");
	lcdterm_panel_save(self->panel);
	EXPECT_STREQ("format = 2", read_file(self->path));
}

TEST_F(settings, values_are_used_though_the_format_line_is_missing)
{
	store(self->path, "n = 7\nend\n", 10);
	ASSERT_EQ(0, restart(self));
	EXPECT_NE(NULL, strstr(next_problem(self->panel), "is damaged at line 1"));
	EXPECT_STREQ("7", lcdterm_panel_get(self->panel, "n"));
}

TEST_F(settings, a_link_to_a_new_file_is_followed_from_where_the_program_began)
{
	ASSERT_EQ(0, chdir(self->folder));
	shell("mkdir data; ln -s data/conf conf");
	strcpy(self->path, "conf");
	ASSERT_EQ(0, restart(self));
	ASSERT_EQ(0, chdir("/"));
	lcdterm_panel_set(self->panel, "n", "7");
	lcdterm_panel_save(self->panel);
	EXPECT_STREQ("n = 7", shell(format("grep '^n ' %s/data/conf", self->folder)));
}

TEST_HARNESS_MAIN
