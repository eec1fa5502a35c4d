# SPDX-License-Identifier: GPL-2.0
# Turns the drawings in font/ into C tables, sorted by code point.
#
# A strip is a line of code points and eight lines of dots below it.
# "0410 = 0041" says that one character looks like another; ";" starts a comment.

function fail(why) {
	print FILENAME ":" FNR ": " why > "/dev/stderr"
	failed = 1
	exit 1
}

/^;/ || !NF { next }

function define(code) {
	if (code !~ /^1?[0-9A-F][0-9A-F][0-9A-F][0-9A-F]$/)
		fail("a code point is 0000 to 1FFFF, in capitals, not " code)
	if (code in defined)
		fail(code " is in " defined[code] " already")
	defined[code] = FILENAME
}

$2 == "=" { define($1); alias[$1] = $3; next }

/^[0-9A-F]/ {
	if (rows_due)
		fail("the strip above needs eight rows")
	count = split($0, strip)
	for (i = 1; i <= count; i++)
		define(strip[i])
	rows_due = 8
	next
}

{
	if (!rows_due-- || NF != count)
		fail("this row does not fit its strip")
	for (i = 1; i <= NF; i++) {
		if ($i !~ /^[.#][.#][.#][.#][.#]$/)
			fail("a row of a glyph is five of . and #")
		bits = 0
		for (x = 1; x <= 5; x++)
			bits = bits * 2 + (substr($i, x, 1) == "#")
		rows[strip[i]] = rows[strip[i]] sprintf(" 0x%02x,", bits)
	}
}

function table(declaration, entries, template,    code, name) {
	print "static const struct " declaration "[] = {"
	for (code = 0; code < 131072; code++) {
		name = sprintf("%04X", code)
		if (name in entries)
			printf template, name, entries[name]
	}
	print "};"
}

END {
	if (failed)
		exit 1
	if (rows_due)
		fail("the last strip needs eight rows")
	table("font_glyph glyphs", rows, "\t{ 0x%s, {%s } },\n")
	table("font_alias aliases", alias, "\t{ 0x%s, 0x%s },\n")
}
