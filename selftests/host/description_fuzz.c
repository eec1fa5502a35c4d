// SPDX-License-Identifier: GPL-2.0
/* Any file is a panel that can be worked, or is refused with a message that names the file. */

#include <sanitizer/lsan_interface.h>

#include "tool-on-host.h"

#define fclose(file)	((file) == input ? 0 : fclose(file))
#include "lcdtermctl/panel/description.c"
#include "lcdtermctl/text.c"

static const char *const phrases[] = {
	"items:\n", "home:\n", "settings: ", "idle: ", "- menu: m\n  items:\n  ", "- reading: r\n  ",
	"- number: n\n  min: 1\n  max: 9\n  ", "- choice: c\n  choices: ", "- date: d\n  value: ",
	"- text: t\n  ", "- action: a\n  confirm: ", "label: ", "step: ", "max_length: ", "pin: $1$",
	"stale: ", "'{%", "'{n}'", "&a ", "*a",
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct description description;
	char *text = with_phrases(data, size, phrases, ARRAY_SIZE(phrases));

	/* The tool exits without freeing what it has read. */
	__lsan_disable();
	description = (struct description){};
	set_input(text, strlen(text) + !*text);
	if (!setjmp(tool_exit)) {
		description_read(&description, "file");
		for (size_t i = 0; i < 8; i++) {
			assert(*lcdterm_panel_draw(description.panel)->rows);
			lcdterm_panel_press(description.panel, "\n\n\016\n1\n\n\b"[i]);
		}
	} else {
		assert(!strncmp(message, "file", 4) || strstr(message, "UTF-"));
	}
	lcdterm_panel_free(description.panel);
	__lsan_enable();
	free(text);
	return 0;
}
