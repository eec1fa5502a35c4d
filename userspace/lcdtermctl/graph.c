// SPDX-License-Identifier: GPL-2.0
/*
 * graph: a column for each recent value, the newest on the right. The columns
 * are the font's eight block elements, so no user glyph is defined.
 */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "area.h"
#include "commands.h"
#include "reading.h"

/* Plus 1 to 8: a block of that many rows of dots. */
#define LOWER_BLOCKS	0x2580

struct graph {
	struct device device;
	struct area area;
	/* An end of the scale that is not fixed follows the values on show. */
	bool min_is_fixed, max_is_fixed;
	double min, max;
	double values[LCDTERM_MAX_CELLS];
	unsigned int count;
};

static void add_value(struct graph *graph, double value)
{
	if (graph->count == graph->area.width)
		memmove(graph->values, graph->values + 1, --graph->count * sizeof(value));
	graph->values[graph->count++] = value;
}

static void fit_scale(struct graph *graph)
{
	for (unsigned int i = 0; i < graph->count; i++) {
		if (!graph->min_is_fixed && (!i || graph->values[i] < graph->min))
			graph->min = graph->values[i];
		if (!graph->max_is_fixed && (!i || graph->values[i] > graph->max))
			graph->max = graph->values[i];
	}
}

/* At least one, so that the lowest value differs from no value. */
static int dots_for(const struct graph *graph, double value)
{
	int most = graph->area.height * DOTS_DOWN;

	if (graph->min_is_fixed && value <= graph->min)
		return 1;
	if (graph->max_is_fixed && value >= graph->max)
		return most;
	if (graph->min == graph->max)
		return most / 2;
	return 1.5 + (value - graph->min) / (graph->max - graph->min) * (most - 1);
}

static u32 block_of(int dots)
{
	return dots <= 0 ? ' ' : LOWER_BLOCKS + (dots < DOTS_DOWN ? dots : DOTS_DOWN);
}

static void draw(struct graph *graph)
{
	const struct area *area = &graph->area;
	u32 blocks[LCDTERM_MAX_CELLS];
	struct cells line = { .at = blocks, .count = graph->count };

	fit_scale(graph);
	for (unsigned int row = 0; row < area->height; row++) {
		int below = (area->height - 1 - row) * DOTS_DOWN;

		for (unsigned int i = 0; i < graph->count; i++)
			blocks[i] = block_of(dots_for(graph, graph->values[i]) - below);
		area_put_row(&graph->device, area, row, &line,
			     -indent(line.count, area->width, ALIGN_RIGHT));
	}
	device_send(&graph->device);
}

/* One bad line from a sensor is reported, but does not end the graph. */
static int follow_input(struct graph *graph)
{
	struct text_reader reader;
	int status = EXIT_SUCCESS;
	struct cells line = {};

	text_open_file(&reader, NULL);
	for (unsigned long number = 1; text_read_line(&reader, &line); number++) {
		char *text = string_of(&line);
		struct reading reading;

		if (parse_reading(text, &reading)) {
			add_value(graph, reading.value);
			draw(graph);
		} else if (text[strspn(text, " ")]) {
			warnx("%s, line %lu: '%s' is not one number such as -2.5",
			      reader.name, number, text);
			status = EXIT_FAILURE;
		}
		free(text);
	}
	if (!graph->count && status == EXIT_SUCCESS)
		errx(EXIT_FAILURE, "%s has no values", reader.name);
	device_show(&graph->device);
	return status;
}

int run_graph(const struct options *options)
{
	struct graph graph = {
		.min_is_fixed = options->min,
		.max_is_fixed = options->max,
		.min = real_number("--min", options->min, -MAX_READING, MAX_READING, 0),
		.max = real_number("--max", options->max, -MAX_READING, MAX_READING, 0),
	};

	if (options->min && options->max && graph.min >= graph.max)
		errx(EXIT_USAGE, "--min %s must be less than --max %s", options->min, options->max);
	device_open(&graph.device, options->device);
	graph.area = area_from_options(&graph.device, options);
	if (!options->argument_count)
		return follow_input(&graph);

	for (int i = 0; i < options->argument_count; i++) {
		struct reading reading;

		if (!parse_reading(options->arguments[i], &reading))
			errx(EXIT_USAGE, "a value must be a number such as -2.5, not '%s'",
			     options->arguments[i]);
		add_value(&graph, reading.value);
	}
	draw(&graph);
	device_show(&graph.device);
	return EXIT_SUCCESS;
}
