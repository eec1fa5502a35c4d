/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * The ioctls of /dev/lcdterm. Each struct has the same layout in 32-bit and
 * 64-bit programs. Reserved fields must be passed as zero, and read as zero.
 */
#ifndef _UAPI_LCDTERM_H
#define _UAPI_LCDTERM_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* In raw mode a key is one byte: its ASCII character, or one of these. */
#define LCDTERM_KEY_HOME	0x01
#define LCDTERM_KEY_LEFT	0x02
#define LCDTERM_KEY_DELETE	0x04
#define LCDTERM_KEY_END		0x05
#define LCDTERM_KEY_RIGHT	0x06
#define LCDTERM_KEY_BACKSPACE	0x08
#define LCDTERM_KEY_ENTER	0x0a
#define LCDTERM_KEY_CLEAR	0x0c
#define LCDTERM_KEY_DOWN	0x0e
#define LCDTERM_KEY_UP		0x10
#define LCDTERM_KEY_ESCAPE	0x1b
/* These three need LCDTERM_ENTRY_KNOB. A keyboard's Ctrl-], Ctrl-^ and Ctrl-_ give them too. */
#define LCDTERM_KEY_TURN_UP	0x1d
#define LCDTERM_KEY_TURN_DOWN	0x1e
#define LCDTERM_KEY_HELD_ENTER	0x1f

#define LCDTERM_MODE_DEFAULT	0
#define LCDTERM_MODE_SCREEN	1
#define LCDTERM_MODE_LINE	2
#define LCDTERM_MODE_RAW	3
/* Not for a claim: keys that no claim or tty wants are neither shown nor kept. */
#define LCDTERM_MODE_IGNORE	4

#define LCDTERM_MAX_LINE	1024
#define LCDTERM_MAX_TIMEOUT_MS	86400000

/* Line mode: the entry is delivered, without Enter, when it has @max_length characters. */
#define LCDTERM_ENTRY_FINISH_AT_MAX	(1 << 0)
/* Line mode: multi-tap has small letters and all punctuation too. */
#define LCDTERM_ENTRY_ALL_CHARACTERS	(1 << 1)
/* Raw mode: the keys are guarded as those of a masked entry are. */
#define LCDTERM_ENTRY_SECRET		(1 << 2)
/* Any mode: if the rest of a secret that was cut off is being discarded, that goes on. */
#define LCDTERM_ENTRY_KEEP_DISCARDING	(1 << 4)
/*
 * Raw mode: a knob's steps are LCDTERM_KEY_TURN_*. Enter on a knob or among buttons comes when
 * it is released, or as LCDTERM_KEY_HELD_ENTER once it has been down for 600 ms.
 */
#define LCDTERM_ENTRY_KNOB		(1 << 5)
/* Line mode: Backspace, Clear or Escape in an empty entry delivers a line of just LCDTERM_KEY_ESCAPE. */
#define LCDTERM_ENTRY_CANCEL		(1 << 6)

/**
 * struct lcdterm_entry - how keys are taken; zero turns an option off
 * @mode: LCDTERM_MODE_*; with LCDTERM_MODE_DEFAULT, all else must be zero
 * @timeout_ms: give up the entry after this long without a key
 * @mask: line mode: the Unicode character to show for each typed one
 * @max_length: line mode: the most characters to take
 * @multitap_ms: line mode: a digit key cycles through its letters if it is
 *	pressed again within this time
 * @allowed: line mode: bit c % 8 of byte c / 8 lets character c be typed
 * @min_length: line mode: Enter is refused while there are fewer characters
 * @flags: LCDTERM_ENTRY_*
 * @reserved: zero, except for the two words that are the fields above
 */
struct lcdterm_entry {
	__u32 mode;
	__u32 timeout_ms;
	__u32 mask;
	__u32 max_length;
	__u32 multitap_ms;
	__u8 allowed[16];
	union {
		struct {
			__u32 min_length;
			__u32 flags;
		};
		__u32 reserved[7];
	};
};

/**
 * struct lcdterm_text - what an entry is to start with
 * @text: address of @length printable ASCII characters
 * @length: at most LCDTERM_MAX_LINE
 * @reserved: zero
 */
struct lcdterm_text {
	__aligned_u64 text;
	__u32 length;
	__u32 reserved[5];
};

#define LCDTERM_HAS_BACKLIGHT	(1 << 0)
#define LCDTERM_HAS_COLOUR	(1 << 1)
#define LCDTERM_HAS_LEDS	(1 << 2)	/* a pixel that is on is bright, not dark */

#define LCDTERM_KEYS_ANY	(1 << 0)
#define LCDTERM_KEYS_DIGITS	(1 << 1)
#define LCDTERM_KEYS_LETTERS	(1 << 2)

#define LCDTERM_READ_IN_TOP_HALF	1
#define LCDTERM_READ_IN_THREAD		2

/**
 * struct lcdterm_info - what a terminal is made of
 * @cols: width in cells
 * @rows: height in cells
 * @keypad_cols: columns of keys; 0 if there is no keypad
 * @keypad_rows: rows of keys; 0 if there is no keypad
 * @flags: LCDTERM_HAS_*
 * @mode: the LCDTERM_MODE_* in force
 * @width: in pixels; 0 if the display cannot show pictures
 * @height: in pixels; 0 if the display cannot show pictures
 * @keypad_read: LCDTERM_READ_IN_*; 0 if there is no keypad
 * @inputs: how many input devices are attached
 * @keys: the LCDTERM_KEYS_* that the keypad and those devices have between them
 * @reserved: zero
 */
struct lcdterm_info {
	__u32 cols;
	__u32 rows;
	__u32 keypad_cols;
	__u32 keypad_rows;
	__u32 flags;
	__u32 mode;
	__u32 width;
	__u32 height;
	__u32 keypad_read;
	__u32 inputs;
	__u32 keys;
	__u32 reserved[5];
};

/* A cell is a Unicode character, or one of these. */
#define LCDTERM_CELL_GLYPH	0x110000	/* plus 0 to 7 */
#define LCDTERM_CELL_ROM	0x110100	/* plus a raw code */
#define LCDTERM_MAX_CELLS	512

/**
 * struct lcdterm_screen - the text of a screen
 * @cols: width in cells
 * @rows: height in cells
 * @cursor: the cell that the cursor is on, whether it shows or not
 * @reserved: zero
 * @cells: row by row
 */
struct lcdterm_screen {
	__u32 cols;
	__u32 rows;
	__u32 cursor;
	__u32 reserved[5];
	__u32 cells[LCDTERM_MAX_CELLS];
};

/* A pixel is one byte. Without LCDTERM_HAS_COLOUR, either bit turns it on. */
#define LCDTERM_PIXEL_RED	(1 << 0)
#define LCDTERM_PIXEL_GREEN	(1 << 1)

/**
 * struct lcdterm_picture - a whole bitmap; all zero to return to the text
 * @pixels: address of @width times @height bytes, row by row from the top
 * @width: must equal &lcdterm_info.width
 * @height: must equal &lcdterm_info.height
 * @reserved: zero
 */
struct lcdterm_picture {
	__aligned_u64 pixels;
	__u32 width;
	__u32 height;
	__u32 reserved[4];
};

/* Of the screens at the highest level, the latest is on show. */
#define LCDTERM_LEVEL_SHARED		0	/* ranks just above the background */
#define LCDTERM_LEVEL_BACKGROUND	1
#define LCDTERM_LEVEL_NORMAL		2
#define LCDTERM_LEVEL_ALERT		3

/* For each user and terminal. */
#define LCDTERM_MAX_SCREENS	32

/**
 * struct lcdterm_new_screen - asks for a screen of the file's own
 * @level: an LCDTERM_LEVEL_* other than LCDTERM_LEVEL_SHARED
 * @stale_ms: after this long without a write or a key, the screen steps aside
 *	until the next write; 0 for never
 * @mode: the LCDTERM_MODE_* while none of its files has a claim;
 *	LCDTERM_MODE_DEFAULT for the one that the shared screen has now
 * @reserved: zero
 */
struct lcdterm_new_screen {
	__u32 level;
	__u32 stale_ms;
	__u32 mode;
	__u32 reserved[5];
};

#define LCDTERM_STATE_ON_SHOW		(1 << 0)
/* The backlight is switched on. It may have timed out nevertheless. */
#define LCDTERM_STATE_BACKLIGHT_ON	(1 << 1)

/**
 * struct lcdterm_state - how a file's screen stands
 * @flags: LCDTERM_STATE_*
 * @level: its LCDTERM_LEVEL_*
 * @stale_ms: its time limit, or 0
 * @reserved: zero
 */
struct lcdterm_state {
	__u32 flags;
	__u32 level;
	__u32 stale_ms;
	__u32 reserved[5];
};

#define LCDTERM_SHOWN_UNDERLINE	(1 << 0)	/* the cursor shows as a line */
#define LCDTERM_SHOWN_BLOCK	(1 << 1)	/* the cursor shows as a block */
#define LCDTERM_SHOWN_DARK	(1 << 2)	/* the display is off */
#define LCDTERM_SHOWN_PICTURE	(1 << 3)	/* a picture hides the text */

/**
 * struct lcdterm_shown - what is on show
 * @flags: LCDTERM_SHOWN_*
 * @backlight_percent: how bright the backlight is now; 0 if there is none
 * @reserved: zero
 * @screen: the text
 */
struct lcdterm_shown {
	__u32 flags;
	__u32 backlight_percent;
	__u32 reserved[6];
	struct lcdterm_screen screen;
};

#define LCDTERM_IOCTL_MAGIC	0xbd

#define LCDTERM_GET_INFO	_IOR(LCDTERM_IOCTL_MAGIC, 1, struct lcdterm_info)
#define LCDTERM_GET_SCREEN	_IOR(LCDTERM_IOCTL_MAGIC, 2, struct lcdterm_screen)
#define LCDTERM_SET_ENTRY	_IOW(LCDTERM_IOCTL_MAGIC, 3, struct lcdterm_entry)
#define LCDTERM_DISCARD_INPUT	_IO(LCDTERM_IOCTL_MAGIC, 4)
#define LCDTERM_SET_PICTURE	_IOW(LCDTERM_IOCTL_MAGIC, 5, struct lcdterm_picture)
#define LCDTERM_SET_TEXT	_IOW(LCDTERM_IOCTL_MAGIC, 6, struct lcdterm_text)
#define LCDTERM_NEW_SCREEN	_IOW(LCDTERM_IOCTL_MAGIC, 7, struct lcdterm_new_screen)
/* The argument points to a descriptor of a file that is on the screen to join. */
#define LCDTERM_JOIN_SCREEN	_IOW(LCDTERM_IOCTL_MAGIC, 8, __s32)
#define LCDTERM_GET_STATE	_IOR(LCDTERM_IOCTL_MAGIC, 9, struct lcdterm_state)
/* From this call on, poll() gives POLLPRI once what it returned is out of date. */
#define LCDTERM_GET_SHOWN	_IOR(LCDTERM_IOCTL_MAGIC, 10, struct lcdterm_shown)
#define LCDTERM_RING_BELL	_IO(LCDTERM_IOCTL_MAGIC, 11)

#endif
