// SPDX-License-Identifier: GPL-2.0
/*
 * Completes an LCDd.conf. LCDd joins sections of the same name and takes the first
 * value of each key, so the user's settings, which come first, win.
 */

#include <err.h>
#include <glob.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "keys.h"
#include "lcdd-config.h"

#define DRIVER_FILES	"/usr/{lib/*,lib,lib64,local/lib}/lcdproc/MtxOrb.so"
#define DRIVER_PATH_KEY	"DriverPath"

/* Returns whether they say where the drivers are. */
static bool copy_settings(const char *path)
{
	FILE *file = fopen(path, "r");
	bool has_driver_path = false;
	char *line = NULL;
	size_t size;

	if (!file)
		err(EXIT_FAILURE, "%s", path);
	while (getline(&line, &size, file) > 0) {
		fputs(line, stdout);
		if (!strncasecmp(line + strspn(line, " \t"), DRIVER_PATH_KEY,
				 strlen(DRIVER_PATH_KEY)))
			has_driver_path = true;
	}
	if (ferror(file))
		err(EXIT_FAILURE, "%s", path);
	free(line);
	fclose(file);
	return has_driver_path;
}

static void print_driver_path(const char *settings)
{
	glob_t found;

	if (glob(DRIVER_FILES, GLOB_BRACE, NULL, &found))
		errx(EXIT_FAILURE, "cannot find MtxOrb.so: install lcdproc, or set %s in %s",
		     DRIVER_PATH_KEY, settings);
	printf("%s=%s/\n", DRIVER_PATH_KEY, dirname(found.gl_pathv[0]));
	globfree(&found);
}

void lcdd_config_print(const char *settings, const char *link, const struct lcdterm_info *info)
{
	bool has_driver_path = copy_settings(settings);

	puts("\n# Added by lcdterm-serial.\n[server]\nDriver=MtxOrb");
	if (!has_driver_path)
		print_driver_path(settings);
	printf("\n[MtxOrb]\nDevice=\"%s\"\nSize=%ux%u\n", link, info->cols, info->rows);
	puts("Type=lcd\nhasAdjustableBacklight=no");
	keys_print_map(info);
	if (fflush(stdout) || ferror(stdout))
		err(EXIT_FAILURE, "cannot write the configuration");
}
