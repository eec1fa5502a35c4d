// SPDX-License-Identifier: GPL-2.0
/* A menu's PIN, which is kept only as a hash of libcrypt's. */

#include <crypt.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "error.h"
#include "pin.h"

/* The wait doubles from 1 s, up to a little over an hour. */
#define MAX_DOUBLINGS	12

/* The caller frees the result, which is NULL if @setting is neither a salt nor a hash. */
static char *hash_with(const char *pin, const char *setting)
{
	struct crypt_data *data = calloc(1, sizeof(*data));
	char *hash = data && setting ? crypt_rn(pin, setting, data, sizeof(*data)) : NULL;

	hash = hash ? strdup(hash) : NULL;
	if (data)
		explicit_bzero(data, sizeof(*data));
	free(data);
	return hash;
}

char *lcdterm_hash_pin(const char *pin)
{
	size_t digits = strspn(pin, "0123456789");
	char salt[CRYPT_GENSALT_OUTPUT_SIZE], *hash;

	if (pin[digits] || digits < MIN_PIN_DIGITS || digits > MAX_PIN_DIGITS) {
		fail_with(EINVAL, "a PIN must have %d to %d digits", MIN_PIN_DIGITS, MAX_PIN_DIGITS);
		return NULL;
	}
	hash = hash_with(pin, crypt_gensalt_rn(NULL, 0, NULL, 0, salt, sizeof(salt)));
	if (!hash)
		fail_with(errno, "libcrypt cannot hash the PIN: %s", strerror(errno));
	return hash;
}

/* libcrypt also takes a hash that has been cut short, but no PIN would match it. */
bool pin_is_hash(const char *text)
{
	char *other = *text == '$' ? hash_with("", text) : NULL;
	bool is_whole = other && strlen(other) == strlen(text);

	free(other);
	return is_whole;
}

bool pin_matches(const char *pin, const char *hash)
{
	char *other = hash_with(pin, hash);
	bool matches = other && !strcmp(other, hash);

	free_wiped(other);
	return matches;
}

int64_t pin_wait_ms(unsigned int failures)
{
	if (!failures)
		return 0;
	return 1000LL << (failures <= MAX_DOUBLINGS ? failures - 1 : MAX_DOUBLINGS);
}
