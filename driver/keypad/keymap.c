// SPDX-License-Identifier: GPL-2.0
/* What each key of the matrix means: by a legend, by linux,keymap, or as usually printed. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "lib/property.h"
#include "term/key.h"
#include "codes.h"
#include "keymap.h"

static const struct {
	unsigned int rows;
	unsigned int cols;
	const char *legend;
} usual_pads[] = {
	{ 4, 3, "123456789{backspace}0{enter}" },
	{ 4, 4, "123A456B789C{backspace}0{enter}D" },
	{ 7, 6, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789{backspace}{enter} {clear}{left}{right}" },
};

/* One newline at the end, as echo leaves it, is no key. */
static bool is_end(const char *text)
{
	return !*text || !strcmp(text, "\n");
}

static int check_legend(const struct keymap *keymap, struct device *dev, const char *name,
			const char *legend)
{
	unsigned int count = 0;
	struct meaning meaning;

	for (; !is_end(legend); count++) {
		legend = legend_read_key(legend, &meaning);
		if (!legend) {
			dev_err(dev, "%s must have ASCII characters and names such as {enter} or {hold:clear}: key %u is neither\n",
				name, count + 1);
			return -EINVAL;
		}
	}
	if (count != keymap->rows * keymap->cols) {
		dev_err(dev, "%s must have %u keys (%u rows of %u), not %u\n", name,
			keymap->rows * keymap->cols, keymap->rows, keymap->cols, count);
		return -EINVAL;
	}
	return 0;
}

/* If @legend is wrong, nothing changes, and the log says what is wrong with @name. */
int keymap_set_legend(struct keymap *keymap, struct device *dev, const char *name,
		      const char *legend)
{
	int err = check_legend(keymap, dev, name, legend);

	if (err)
		return err;
	for (unsigned int row = 0; row < keymap->rows; row++) {
		for (unsigned int col = 0; col < keymap->cols; col++) {
			struct meaning meaning;

			legend = legend_read_key(legend, &meaning);
			WRITE_ONCE(keymap->meanings[row][col].tapped, meaning.tapped);
			WRITE_ONCE(keymap->meanings[row][col].held, meaning.held);
			WRITE_ONCE(keymap->codes[row][col], code_of_key(meaning.tapped));
		}
	}
	return 0;
}

/* Ends it with a newline. Returns its length, or -E2BIG. */
int keymap_show_legend(const struct keymap *keymap, char *text, size_t size)
{
	size_t length = 0;

	for (unsigned int i = 0; i < keymap->rows * keymap->cols; i++) {
		if (length + LEGEND_KEY_BYTES + 1 > size)
			return -E2BIG;
		legend_write_key(keymap->meanings[i / keymap->cols][i % keymap->cols],
				 text + length);
		length += strlen(text + length);
	}
	text[length] = '\n';
	return length + 1;
}

/* The LCDTERM_KEYS_* that the pad has. */
u32 keymap_kinds(const struct keymap *keymap)
{
	u32 kinds = LCDTERM_KEYS_ANY;

	for (unsigned int row = 0; row < keymap->rows; row++)
		for (unsigned int col = 0; col < keymap->cols; col++)
			kinds |= key_kinds(keymap->meanings[row][col].tapped) |
				 key_kinds(keymap->meanings[row][col].held);
	return kinds;
}

static int use_usual_legend(struct keymap *keymap, struct device *dev)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(usual_pads); i++)
		if (usual_pads[i].rows == keymap->rows && usual_pads[i].cols == keymap->cols)
			return keymap_set_legend(keymap, dev, "the default", usual_pads[i].legend);
	return dev_err_probe(dev, -EINVAL,
			     "linux,keymap must be given for a %ux%u keypad, or lcdterm,legend: only 7x6, 4x4 and 4x3 have a default\n",
			     keymap->rows, keymap->cols);
}

/* matrix_keypad_build_keymap() would do, but it is in a module of its own. */
static int read_linux_keymap(struct keymap *keymap, struct device *dev)
{
	u32 *entries __free(kfree) = NULL;
	unsigned int rows = keymap->rows, cols = keymap->cols;
	int size;

	size = device_property_count_u8(dev, "linux,keymap");
	if (size <= 0 || size % sizeof(u32) || size > rows * cols * sizeof(u32))
		return dev_err_probe(dev, -EINVAL,
				     "linux,keymap must have 1 to %u entries\n",
				     rows * cols);
	entries = kzalloc(size, GFP_KERNEL);
	if (!entries)
		return -ENOMEM;
	size /= sizeof(u32);
	device_property_read_u32_array(dev, "linux,keymap", entries, size);

	for (int i = 0; i < size; i++) {
		unsigned int row = KEY_ROW(entries[i]), col = KEY_COL(entries[i]);
		unsigned int code = KEY_VAL(entries[i]);

		if (row >= rows || col >= cols || code > KEY_MAX ||
		    keymap->codes[row][col])
			return dev_err_probe(dev, -EINVAL,
					     "linux,keymap entry %d must name an unmapped key in rows 0 to %u and columns 0 to %u, and a code up to %u\n",
					     i, rows - 1, cols - 1, KEY_MAX);
		keymap->codes[row][col] = code;
		keymap->meanings[row][col].tapped = key_of_code(code);
	}
	return 0;
}

/* A legend overrides linux,keymap, so that an overlay's parameter can. */
int keymap_init(struct keymap *keymap, struct device *dev, unsigned int rows,
		unsigned int cols)
{
	const char *legend = NULL;
	int err;

	keymap->rows = rows;
	keymap->cols = cols;
	err = property_optional_string(dev, "lcdterm,legend", &legend);
	if (err)
		return err;
	if (legend)
		return keymap_set_legend(keymap, dev, "lcdterm,legend", legend);
	if (device_property_present(dev, "linux,keymap"))
		return read_linux_keymap(keymap, dev);
	return use_usual_legend(keymap, dev);
}
