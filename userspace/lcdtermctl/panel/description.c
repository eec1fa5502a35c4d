// SPDX-License-Identifier: GPL-2.0
/* Builds a panel from YAML. Every value is taken as the text that it is, so "no" and 010 stay. */

#include <err.h>
#include <libgen.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <yaml.h>

#include "../options.h"
#include "../text.h"
#include "description.h"

#define MAX_FILE_BYTES		(1 << 20)
#define END_OF_FILE_MARK	0x1a
#define BYTE_ORDER_MARK		0xfeff

#define FOR(type)	(1U << LCDTERM_##type)
#define FOR_TEXTS	(FOR(TEXT) | FOR(PASSWORD))
#define FOR_SETTINGS	(FOR(SWITCH) | FOR(CHOICE) | FOR(NUMBER) | FOR(TIME) | FOR(DATE) | FOR(IPV4) | \
			 FOR_TEXTS)
#define FIELD(name)	offsetof(struct lcdterm_item, name)

#define for_each_pair(pair, node) \
	for (yaml_node_pair_t *pair = (node)->data.mapping.pairs.start; \
	     pair < (node)->data.mapping.pairs.top; pair++)
#define for_each_entry(entry, node) \
	for (yaml_node_item_t *entry = (node)->data.sequence.items.start; \
	     entry < (node)->data.sequence.items.top; entry++)

static const char *const type_names[] = {
	"menu", "reading", "switch", "choice", "number", "time", "date", "ipv4", "text", "password",
	"action", "alert",
};

static const struct property {
	const char *name;
	enum { WORDS, COUNT, DURATION, HASH, LIST, ITEMS } form;
	unsigned int types;
	size_t field;
} properties[] = {
	{ "label", WORDS, ~FOR(ALERT), FIELD(label) },
	{ "value", WORDS, FOR_SETTINGS | FOR(READING), FIELD(value) },
	{ "unit", WORDS, FOR(NUMBER) | FOR(READING), FIELD(unit) },
	{ "min", WORDS, FOR(NUMBER), FIELD(min) },
	{ "max", WORDS, FOR(NUMBER), FIELD(max) },
	{ "step", WORDS, FOR(NUMBER), FIELD(step) },
	{ "decimals", COUNT, FOR(NUMBER), FIELD(decimals) },
	{ "choices", LIST, FOR(CHOICE), FIELD(choices) },
	{ "allowed", WORDS, FOR_TEXTS, FIELD(allowed) },
	{ "min_length", COUNT, FOR_TEXTS, FIELD(min_length) },
	{ "max_length", COUNT, FOR_TEXTS, FIELD(max_length) },
	{ "confirm", WORDS, FOR(ACTION), FIELD(confirm) },
	{ "stale", DURATION, FOR(READING), FIELD(stale_ms) },
	{ "pin", HASH, FOR(MENU), FIELD(value) },
	{ "items", ITEMS, FOR(MENU) },
};

struct reader {
	const char *path;
	yaml_document_t document;
	struct description *description;
};

static _Noreturn __attribute__((format(printf, 3, 4)))
void complain(const struct reader *reader, const yaml_node_t *node, const char *format, ...)
{
	char fault[1024];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(fault, sizeof(fault), format, arguments);
	va_end(arguments);
	errx(EXIT_FAILURE, "%s, line %zu: %s", reader->path, node->start_mark.line + 1, fault);
}

static void *allocated(void *memory)
{
	if (!memory)
		err(EXIT_FAILURE, NULL);
	return memory;
}

static yaml_node_t *node_at(struct reader *reader, int index)
{
	return yaml_document_get_node(&reader->document, index);
}

static const char *words_of(const struct reader *reader, const yaml_node_t *node, const char *what)
{
	if (node->type != YAML_SCALAR_NODE)
		complain(reader, node, "%s must be one text; put quotes around a text with { or [", what);
	if (strlen((char *)node->data.scalar.value) != node->data.scalar.length)
		complain(reader, node, "%s has a NUL character", what);
	return (char *)node->data.scalar.value;
}

static yaml_node_t *list_of(const struct reader *reader, yaml_node_t *node, const char *what)
{
	if (node->type != YAML_SEQUENCE_NODE)
		complain(reader, node, "%s must be a list: [a, b], or lines that begin with -", what);
	return node;
}

/* Returns it times @scale, which is 1 for a whole number. */
static unsigned int number_of(const struct reader *reader, const yaml_node_t *node, const char *what,
			      unsigned int scale)
{
	const char *text = words_of(reader, node, what);
	char *end;
	double number = strtod(text, &end) * scale;

	if (end == text || *end || !(number >= 0 && number <= LCDTERM_MAX_TIMEOUT_MS) ||
	    (scale == 1 && number != (unsigned int)number))
		complain(reader, node, "%s must be %s, not '%s'", what,
			 scale == 1 ? "a whole number" : "from 0 to 86400 seconds", text);
	return number && number < 1 ? 1 : number + 0.5;
}

/* Returns the key of @pair, which no earlier pair of @mapping may have. */
static const char *key_of(struct reader *reader, const yaml_node_t *mapping, const yaml_node_pair_t *pair)
{
	const char *key = words_of(reader, node_at(reader, pair->key), "a key");

	for_each_pair(other, mapping)
		if (other < pair && !strcmp(key, (char *)node_at(reader, other->key)->data.scalar.value))
			complain(reader, node_at(reader, pair->key), "%s is given twice; is a - missing?", key);
	return key;
}

/* The caller frees the array. */
static const char **texts_of(struct reader *reader, yaml_node_t *list, const char *what)
{
	const char **texts;
	size_t count = 0;

	list_of(reader, list, what);
	texts = allocated(calloc(list->data.sequence.items.top - list->data.sequence.items.start + 1,
				 sizeof(*texts)));
	for_each_entry(entry, list)
		texts[count++] = words_of(reader, node_at(reader, *entry), "a choice");
	return texts;
}

static const struct property *find_property(struct reader *reader, const yaml_node_t *key,
					    enum lcdterm_type type)
{
	const char *name = (char *)key->data.scalar.value;
	char known[256] = "";

	for (const struct property *each = properties; each < properties + ARRAY_SIZE(properties); each++) {
		if (!(each->types & 1U << type))
			continue;
		if (!strcmp(name, each->name))
			return each;
		strcat(strcat(known, *known ? ", " : ""), each->name);
	}
	complain(reader, key, "%s has no '%s'; it takes %s", type_names[type], name,
		 *known ? known : "nothing else");
}

/* Returns @value if it is the list of a menu's items. */
static yaml_node_t *read_property(struct reader *reader, struct lcdterm_item *item,
				  const struct property *property, yaml_node_t *value)
{
	void *field = (char *)item + property->field;

	if (property->form == ITEMS)
		return list_of(reader, value, property->name);
	if (property->form == LIST)
		item->choices = texts_of(reader, value, property->name);
	else if (property->form == COUNT || property->form == DURATION)
		*(unsigned int *)field = number_of(reader, value, property->name,
						   property->form == COUNT ? 1 : 1000);
	else
		*(const char **)field = words_of(reader, value, property->name);
	if (property->form == HASH && *item->value != '$')
		complain(reader, value, "pin must be a hash, so that the file does not give it away: echo PIN | lcdtermctl hash");
	return NULL;
}

/* An item begins with its type and its name, as in "number: target". */
static struct lcdterm_item begin_item(struct reader *reader, const yaml_node_t *node)
{
	const yaml_node_pair_t *first = node->type == YAML_MAPPING_NODE ? node->data.mapping.pairs.start : NULL;
	const char *type = first && first < node->data.mapping.pairs.top ? key_of(reader, node, first) : "";

	for (size_t i = 0; i < ARRAY_SIZE(type_names); i++)
		if (!strcmp(type, type_names[i]))
			return (struct lcdterm_item){ i, words_of(reader, node_at(reader, first->value), "a name") };
	complain(reader, node,
		 "an item begins with its type and name, as in 'number: target'; the types are menu, reading, switch, choice, number, time, date, ipv4, text, password, action and alert");
}

static void read_items(struct reader *reader, yaml_node_t *list, const char *menu)
{
	struct description *description = reader->description;

	for_each_entry(entry, list) {
		yaml_node_t *node = node_at(reader, *entry), *items = NULL;
		struct lcdterm_item item = begin_item(reader, node);
		int result;

		item.menu = menu;
		/* A reading without a label is for the home screen alone. */
		item.label = item.type == LCDTERM_READING ? NULL : item.name;
		for_each_pair(pair, node) {
			key_of(reader, node, pair);
			if (pair != node->data.mapping.pairs.start)
				items = read_property(reader, &item,
						      find_property(reader, node_at(reader, pair->key), item.type),
						      node_at(reader, pair->value)) ?: items;
		}
		result = lcdterm_panel_add(description->panel, &item);
		free((void *)item.choices);
		if (result)
			complain(reader, node, "%s", lcdterm_error());

		if (1U << item.type & FOR_SETTINGS) {
			description->names = allocated(reallocarray(description->names,
								    description->name_count + 1, sizeof(char *)));
			description->names[description->name_count++] = allocated(strdup(item.name));
		}
		if (items)
			read_items(reader, items, item.name);
	}
}

/* Each row is a text, or a list of its left and its right part. */
static void read_home(struct reader *reader, yaml_node_t *rows)
{
	size_t size;
	char *text;
	FILE *out = allocated(open_memstream(&text, &size));

	for_each_entry(entry, list_of(reader, rows, "home")) {
		yaml_node_t *row = node_at(reader, *entry);

		if (row->type != YAML_SEQUENCE_NODE) {
			fputs(words_of(reader, row, "a row"), out);
		} else if (row->data.sequence.items.top - row->data.sequence.items.start == 2) {
			fprintf(out, "%s\t", words_of(reader, node_at(reader, row->data.sequence.items.start[0]), "a row"));
			fputs(words_of(reader, node_at(reader, row->data.sequence.items.start[1]), "a row"), out);
		} else {
			complain(reader, row, "a row is a text, or a list of two: the left part and the right");
		}
		putc('\n', out);
		fflush(out);
		if (lcdterm_panel_set_home(reader->description->panel, text))
			complain(reader, row, "%s", lcdterm_error());
	}
	fclose(out);
	free(text);
}

/* A relative path counts from the folder of the description. */
static char *settings_path(const struct reader *reader, const yaml_node_t *node)
{
	const char *name = words_of(reader, node, "settings");
	char *path;

	if (!*name)
		complain(reader, node, "settings must be the path of a file");
	if (asprintf(&path, "%s%s%s", *name == '/' ? "" : dirname(strdupa(reader->path)),
		     *name == '/' ? "" : "/", name) < 0)
		err(EXIT_FAILURE, NULL);
	return path;
}

static void read_panel(struct reader *reader)
{
	yaml_node_t *root = yaml_document_get_root_node(&reader->document), *home = NULL;
	struct description *description = reader->description;

	if (!root)
		errx(EXIT_FAILURE, "%s is empty: a panel needs home or items", reader->path);
	if (root->type != YAML_MAPPING_NODE)
		complain(reader, root, "a panel begins with one of home:, items:, settings: and idle:");
	for_each_pair(pair, root) {
		const char *key = key_of(reader, root, pair);
		yaml_node_t *value = node_at(reader, pair->value);

		if (!strcmp(key, "home"))
			home = value;
		else if (!strcmp(key, "items"))
			read_items(reader, list_of(reader, value, key), NULL);
		else if (!strcmp(key, "settings"))
			description->settings = settings_path(reader, value);
		else if (!strcmp(key, "idle"))
			lcdterm_panel_set_idle(description->panel, number_of(reader, value, key, 1000));
		else
			complain(reader, node_at(reader, pair->key),
				 "a panel has no '%s'; it takes home, items, settings and idle", key);
	}
	if (home)
		read_home(reader, home);
}

/* libyaml knows neither Windows-1252 nor UTF-16 without its mark, so it is given UTF-8. */
static char *read_as_utf8(const char *path, size_t *size)
{
	struct text_reader file;
	char *text;
	u32 character;
	FILE *out;

	text_open_file(&file, path);
	out = allocated(open_memstream(&text, size));
	while ((character = text_read_character(&file)) != END_OF_TEXT) {
		if (character != BYTE_ORDER_MARK && character != END_OF_FILE_MARK)
			put_utf8(out, character);
		if (ftell(out) > MAX_FILE_BYTES)
			errx(EXIT_FAILURE, "%s is larger than 1 MiB, and so no panel", path);
	}
	fclose(file.file);
	fclose(out);
	return text;
}

static void load_document(yaml_parser_t *parser, yaml_document_t *document, const char *path,
			  const char *text)
{
	size_t line = 0;

	if (yaml_parser_load(parser, document))
		return;
	/* For a character that YAML does not allow, libyaml tells only the offset. */
	for (size_t i = 0; parser->error == YAML_READER_ERROR && i < parser->problem_offset; i++)
		line += text[i] == '\n';
	errx(EXIT_FAILURE, "%s, line %zu: this is not YAML: %s%s", path, line + parser->problem_mark.line + 1,
	     parser->problem ?: "out of memory", strstr(text, "\n\t") ? "; indent with blanks, not tabs" : "");
}

void description_read(struct description *description, const char *path)
{
	struct reader reader = { path, .description = description };
	yaml_document_t second;
	yaml_parser_t parser;
	size_t size;
	char *text = read_as_utf8(path, &size);

	description->panel = allocated(lcdterm_panel_new());
	if (!yaml_parser_initialize(&parser))
		err(EXIT_FAILURE, NULL);
	yaml_parser_set_input_string(&parser, (u8 *)text, size);
	load_document(&parser, &reader.document, path, text);
	read_panel(&reader);
	load_document(&parser, &second, path, text);
	if (yaml_document_get_root_node(&second))
		complain(&reader, yaml_document_get_root_node(&second), "a second document begins; remove the --- before it");

	yaml_document_delete(&second);
	yaml_document_delete(&reader.document);
	yaml_parser_delete(&parser);
	free(text);
}
