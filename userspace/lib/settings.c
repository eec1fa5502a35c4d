// SPDX-License-Identifier: GPL-2.0
/*
 * The settings file, which Documentation/panel.rst describes:
 *
 *	format = 1
 *	target = 66.5
 *	network = " with blanks "
 *	end
 *
 * It is replaced by renaming a finished copy over it, so it is always whole. A file that is
 * not whole has been damaged by something else. It is kept under another name.
 */

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "error.h"
#include "settings.h"

#define FORMAT		"1"
#define MAX_FILE_BYTES	(1 << 20)
#define MAX_KEPT_COPIES	1000
#define MAX_LINKS	40
#define BLANKS		" \t\r"
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

/* A dot parts an item's name from something that is kept about that item. */
size_t settings_name_length(const char *text)
{
	return strspn(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.");
}

const char *settings_get(const struct settings *settings, const char *name)
{
	for (const struct setting *setting = settings->first; setting; setting = setting->next)
		if (!strcmp(setting->name, name))
			return setting->value;
	return NULL;
}

int settings_set(struct settings *settings, const char *name, const char *value)
{
	struct setting **link = &settings->first;
	char *copy;

	while (*link && strcmp((*link)->name, name))
		link = &(*link)->next;
	if (*link && !strcmp((*link)->value, value))
		return 0;

	copy = strdup(value);
	if (copy && !*link) {
		*link = calloc(1, sizeof(**link) + strlen(name) + 1);
		if (*link)
			strcpy((*link)->name, name);
	}
	if (!copy || !*link) {
		free_wiped(copy);
		return fail_for_memory();
	}
	free_wiped((*link)->value);
	(*link)->value = copy;
	settings->is_changed = true;
	return 0;
}

void settings_free(struct settings *settings)
{
	while (settings->first) {
		struct setting *setting = settings->first;

		settings->first = setting->next;
		free_wiped(setting->value);
		free(setting);
	}
	free(settings->path);
	*settings = (struct settings){};
}

/* What a file has shown so far. */
struct reader {
	enum { BEFORE_FORMAT, IN_VALUES, AFTER_END } stage;
	unsigned int line;
	/* The first line that makes no sense, or 0. */
	unsigned int fault;
};

/* Ends the name in @line, and returns its value; or NULL if the line is not NAME = VALUE. */
static char *split_line(char *line)
{
	size_t length = settings_name_length(line);
	char *value = line + length + strspn(line + length, BLANKS);

	if (!length || *value++ != '=')
		return NULL;
	line[length] = '\0';
	value += strspn(value, BLANKS);
	length = strlen(value);
	for (size_t i = 0; i < length; i++)
		if ((u8)value[i] < ' ')
			return NULL;
	if (length >= 2 && *value == '"' && value[length - 1] == '"') {
		value[length - 1] = '\0';
		value++;
	}
	return value;
}

static int read_line(struct settings *settings, struct reader *reader, char *line, size_t length)
{
	bool has_nul = strlen(line) != length;
	char *value;

	while (length && strchr(BLANKS, line[length - 1]))
		line[--length] = '\0';
	line += strspn(line, BLANKS);
	if (!has_nul && (!*line || *line == '#'))
		return 0;
	if (!has_nul && reader->stage == IN_VALUES && !strcmp(line, "end")) {
		reader->stage = AFTER_END;
		return 0;
	}

	value = has_nul ? NULL : split_line(line);
	if (value && (reader->stage != BEFORE_FORMAT || strcmp(line, "format"))) {
		if (reader->stage == BEFORE_FORMAT && !reader->fault)
			reader->fault = reader->line;
		return settings_set(settings, line, value);
	}
	if (value && *value && !value[strspn(value, "0123456789")]) {
		reader->stage = IN_VALUES;
		return !strcmp(value, FORMAT) ? 0 :
		       fail_with(EPROTO, "%s has format %s, and this liblcdterm knows only format " FORMAT ": upgrade it, or move the file away",
				 settings->path, value);
	}
	reader->fault = reader->fault ?: reader->line;
	return 0;
}

/* A last line without a newline may have been cut short, so only "end" is believed there. */
static int read_lines(struct settings *settings, struct reader *reader, char *text, size_t size)
{
	char *end = text + size;
	int err = 0;

	if (!strncmp(text, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)))
		text += strlen(BYTE_ORDER_MARK);
	while (!err && text < end) {
		char *newline = memchr(text, '\n', end - text) ?: end;

		reader->line++;
		*newline = '\0';
		if (newline < end || reader->stage == AFTER_END || !strcmp(text, "end"))
			err = read_line(settings, reader, text, newline - text);
		text = newline + 1;
	}
	if (reader->stage != AFTER_END && !reader->fault)
		reader->fault = reader->line ?: 1;
	return err;
}

/* The damaged file goes before any save can replace it, and no earlier copy is overwritten. */
static int keep_damaged(struct settings *settings, unsigned int line)
{
	char kept[PATH_MAX + 32];

	for (unsigned int number = 0; number < MAX_KEPT_COPIES; number++) {
		snprintf(kept, sizeof(kept), "%s.damaged%.0u", settings->path, number);
		if (!access(kept, F_OK))
			continue;
		if (rename(settings->path, kept))
			break;
		settings->is_changed = true;
		fail_with(EBADMSG, "%s is damaged at line %u, and has been kept as %s; what could be read is in use",
			  settings->path, line, kept);
		return SETTINGS_DAMAGED;
	}
	return fail_with(EBADMSG, "%s is damaged at line %u, and cannot be moved aside: mend it or remove it",
			 settings->path, line);
}

static int read_file(struct settings *settings, FILE *file)
{
	struct reader reader = {};
	struct stat status;
	size_t size;
	char *text;
	int err;

	if (fstat(fileno(file), &status) || !S_ISREG(status.st_mode) || status.st_size > MAX_FILE_BYTES)
		return fail_with(EINVAL, "%s cannot hold settings: it must be a plain file of at most 1 MiB",
				 settings->path);
	text = calloc(1, status.st_size + 1);
	if (!text)
		return fail_for_memory();
	size = fread(text, 1, status.st_size, file);
	err = ferror(file) ? fail_with(errno, "%s: %s", settings->path, strerror(errno)) :
			     read_lines(settings, &reader, text, size);
	explicit_bzero(text, size);
	free(text);
	settings->is_changed = false;
	return err ?: reader.fault ? keep_damaged(settings, reader.fault) : 0;
}

/* Opens the folder that @path is in. */
static int open_folder(const char *path)
{
	char copy[PATH_MAX];

	snprintf(copy, sizeof(copy), "%s", path);
	return open(dirname(copy), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
}

/*
 * Returns an absolute path, so that a later chdir() does no harm. Links are followed, even to a
 * file that is not there yet, so that saving replaces the file and not the link.
 */
static char *resolve(const char *path, unsigned int links)
{
	char copy[2 * PATH_MAX], folder[PATH_MAX], target[PATH_MAX] = "";
	const char *slash = strrchr(path, '/');

	snprintf(copy, sizeof(copy), "%s", path);
	if (!realpath(dirname(copy), folder))
		return NULL;
	if (links == MAX_LINKS || readlink(path, target, sizeof(target) - 1) < 0) {
		snprintf(copy, sizeof(copy), "%s/%s", folder, slash ? slash + 1 : path);
		return strdup(copy);
	}
	snprintf(copy, sizeof(copy), "%s/%s", *target == '/' ? "" : folder, target);
	return resolve(copy, links + 1);
}

int settings_load(struct settings *settings, const char *path)
{
	char *resolved = resolve(path, 0);
	int err = 0;
	FILE *file;

	if (!resolved)
		return fail_with(errno, "the folder of %s cannot be opened (%s): make it first", path,
				 strerror(errno));
	settings_free(settings);
	settings->path = resolved;
	file = fopen(path, "re");
	if (file) {
		err = read_file(settings, file);
		fclose(file);
	} else if (errno != ENOENT || !*path) {
		err = fail_with(errno, "%s: %s", path, strerror(errno));
	}
	if (err < 0)
		settings_free(settings);
	return err;
}

static bool needs_quotes(const char *value)
{
	return !*value || *value == ' ' || *value == '"' || value[strlen(value) - 1] == ' ';
}

/* A new file is for its owner alone, since it may hold a password. */
static bool write_copy(const struct settings *settings, const char *path)
{
	struct stat old;
	bool written;
	int fd;

	unlink(path);
	fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	if (fd < 0)
		return false;
	/* Only root can give a file away; anyone else keeps it as their own, and private. */
	if (!stat(settings->path, &old) && !fchown(fd, old.st_uid, old.st_gid))
		fchmod(fd, old.st_mode & 0777);

	written = dprintf(fd, "# The settings of an lcdterm panel. Edit them only while it is stopped.\n"
			      "format = " FORMAT "\n") > 0;
	for (const struct setting *each = settings->first; each && written; each = each->next)
		written = dprintf(fd, needs_quotes(each->value) ? "%s = \"%s\"\n" : "%s = %s\n",
				  each->name, each->value) > 0;
	written = written && dprintf(fd, "end\n") > 0 && !fsync(fd);
	return !close(fd) && written;
}

int settings_save(struct settings *settings)
{
	char copy[PATH_MAX + 8];
	int folder, number;

	if (!settings->path || !settings->is_changed)
		return 0;
	/* After a failure, the next change tries again. */
	settings->is_changed = false;
	snprintf(copy, sizeof(copy), "%s.new", settings->path);
	folder = open_folder(settings->path);
	if (folder >= 0 && write_copy(settings, copy) && !rename(copy, settings->path) && !fsync(folder)) {
		close(folder);
		return 0;
	}

	number = errno;
	unlink(copy);
	if (folder >= 0)
		close(folder);
	return fail_with(number, "%s cannot be saved (%s): the change holds only until the panel ends",
			 settings->path, strerror(number));
}
