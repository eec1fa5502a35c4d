// SPDX-License-Identifier: GPL-2.0
/* Input devices as keys: mainline's buttons and encoders, and keyboards made with uinput. */

#include <sched.h>

#include "support/entry.h"
#include "support/story.h"
#include "support/uinput.h"
#include "support/screens.h"

RIG_FIXTURE(inputs)

#define DRIVERS		"/sys/bus/platform/drivers/"
#define NEED_UINPUT()	NEED_INPUT_DRIVER("uinput", "/dev/uinput")
#define NEED_BUTTONS()	NEED_INPUT_DRIVER("gpio_keys", DRIVERS "gpio-keys")
#define NEED_ENCODER()	NEED_INPUT_DRIVER("rotary_encoder", DRIVERS "rotary-encoder")

/* The switches of the rigs with buttons, and of those with a knob. */
#define ONE		"A"
#define TWO		"B"
#define EX		"C"
#define BACKSPACE	"D"
#define ENTER		"E"
#define F1		"F"
#define PUSH		"C"

#define BURST		1000

static int bind_input(const char *driver, const char *device)
{
	return write_file(format(DRIVERS "%s/bind", driver), device);
}

static int unbind_input(const char *driver, const char *device)
{
	return write_file(format(DRIVERS "%s/unbind", driver), device);
}

/* The board's controller tells gpio-keys that it debounces, so the edges must be clean. */
static void push(const char *buttons)
{
	set_pace(40 * MS, 40 * MS, 0);
	type(buttons);
}

/* With bouncing contacts. A leads B for a step up. */
static void turn(int steps)
{
	char leading = steps > 0 ? 'A' : 'B', trailing = steps > 0 ? 'B' : 'A';

	bounce_us = TYPICAL_BOUNCE_US;
	for (int i = 0; i < abs(steps); i++) {
		down(5 * MS, leading);
		down(5 * MS, trailing);
		up(5 * MS, leading);
		up(5 * MS, trailing);
	}
	play();
}

static struct lcdterm_info info(void)
{
	struct lcdterm_info info;

	if (ioctl(term_fd, LCDTERM_GET_INFO, &info))
		err(1, "LCDTERM_GET_INFO");
	return info;
}

/* All that can be read now. */
static const char *drain(int fd)
{
	static char text[2 * BURST];
	ssize_t length = 0, more;

	while ((more = read(fd, text + length, sizeof(text) - 1 - length)) > 0)
		length += more;
	text[length] = '\0';
	return text;
}

static struct gadget start_with_keyboard(const char *rig)
{
	struct gadget keyboard = plug_in_keyboard();

	start(rig);
	errno = attach(keyboard.name);
	if (errno)
		err(1, "attaching %s", keyboard.name);
	return keyboard;
}

TEST_F(inputs, buttons_that_were_there_first)
{
	NEED_BUTTONS();
	power_on("buttons");
	ASSERT_EQ(0, bind_input("gpio-keys", "buttons_keys"));
	probe();
	push(ONE TWO F1 BACKSPACE EX ENTER);
	EXPECT_GLASS("1X|");
	EXPECT_LINE("1X\n");
	EXPECT_EQ(1, info().inputs);
	EXPECT_EQ(LCDTERM_KEYS_ANY | LCDTERM_KEYS_DIGITS | LCDTERM_KEYS_LETTERS, info().keys);
}

TEST_F(inputs, polled_buttons_that_come_later)
{
	NEED_INPUT_DRIVER("gpio_keys_polled", DRIVERS "gpio-keys-polled");
	start("polled_buttons");
	EXPECT_EQ(0, info().inputs);
	EXPECT_EQ(LCDTERM_KEYS_ANY, info().keys);
	ASSERT_EQ(0, bind_input("gpio-keys-polled", "polled_buttons_keys"));
	set_pace(40 * MS, 40 * MS, TYPICAL_BOUNCE_US);
	type(TWO ONE ENTER);
	EXPECT_GLASS("21|");
	EXPECT_LINE("21\n");
}

TEST_F(inputs, buttons_and_the_terminal_come_and_go_with_a_button_down)
{
	NEED_BUTTONS();
	start("buttons");
	ASSERT_EQ(0, bind_input("gpio-keys", "buttons_keys"));
	bounce_us = 0;
	down(MS, *ONE);
	play();
	ASSERT_EQ(0, unbind_input("gpio-keys", "buttons_keys"));
	EXPECT_STREQ("", attached());
	ASSERT_EQ(0, bind_input("gpio-keys", "buttons_keys"));
	push(TWO);
	EXPECT_GLASS("12|");

	restart();
	up(MS, *ONE);
	push(EX ONE);
	EXPECT_GLASS("X1|");
}

TEST_F(inputs, buttons_beside_a_matrix_share_its_line)
{
	int buttons, matrix;

	NEED_BUTTONS();
	power_on("buttons");
	buttons = board_fd;
	ASSERT_EQ(0, bind_input("gpio-keys", "buttons_keys"));
	start("beside");
	matrix = board_fd;
	type("78");
	board_fd = buttons;
	push(BACKSPACE EX);
	board_fd = matrix;
	type("9#");
	EXPECT_GLASS("7X9|");
	EXPECT_LINE("7X9\n");
}

TEST_F(inputs, a_knob_works_a_menu)
{
	pid_t menu;

	NEED_BUTTONS();
	NEED_ENCODER();
	start("relative");
	ASSERT_EQ(0, bind_input("rotary-encoder", "relative_inputs:knob"));
	ASSERT_EQ(0, bind_input("gpio-keys", "relative_inputs:push"));
	EXPECT_EQ(2, info().inputs);
	EXPECT_EQ(LCDTERM_KEYS_ANY, info().keys);
	IN_CHILD(menu)
		_exit(!!strcmp("c", shell("lcdtermctl menu --timeout 5 a b c d e")));
	sleep_ns(500 * MS);
	turn(-3);
	EXPECT_GLASS(" c|>d");
	turn(1);
	EXPECT_GLASS(">c| d");
	push(PUSH);
	EXPECT_EQ(0, outcome(menu));
}

TEST_F(inputs, an_absolute_knob_steps_across_its_end_both_ways)
{
	NEED_ENCODER();
	power_on("absolute");
	ASSERT_EQ(0, bind_input("rotary-encoder", "absolute_inputs:knob"));
	/* Where it stands when the terminal comes is no step. */
	turn(2);
	probe();
	SET_ENTRY(term_fd, .mode = LCDTERM_MODE_RAW);
	turn(7);
	EXPECT_STREQ(repeat("\020", 7), drain(term_fd));
	turn(-9);
	EXPECT_STREQ(repeat("\016", 9), drain(term_fd));
}

TEST_F(inputs, a_wheel_steps_but_a_mouse_moves_nothing)
{
	struct gadget mouse;

	NEED_UINPUT();
	start("no_keypad");
	mouse = plug_in(EV_REL, REL_X, REL_WHEEL);
	ASSERT_EQ(0, attach(mouse.name));
	SET_ENTRY(term_fd, .mode = LCDTERM_MODE_RAW);
	report(mouse, EV_REL, REL_X, 5);
	report(mouse, EV_REL, REL_WHEEL, 2);
	report(mouse, EV_REL, REL_WHEEL, -1);
	EXPECT_STREQ("\020\020\016", drain(term_fd));
	report(mouse, EV_REL, REL_WHEEL, INT32_MIN);
	EXPECT_STREQ(repeat("\016", 128), drain(term_fd));
}

TEST_F(inputs, either_shift_and_both)
{
	struct gadget keyboard;

	NEED_UINPUT();
	keyboard = start_with_keyboard("no_keypad");
	scan(keyboard, "aB1!");
	press(keyboard, KEY_RIGHTSHIFT);
	scan(keyboard, "cDe/");
	release(keyboard, KEY_RIGHTSHIFT);
	scan(keyboard, "f/");
	EXPECT_GLASS("aB1!CDE?f/|");
}

TEST_F(inputs, caps_lock_turns_letters_only_and_has_its_led)
{
	struct gadget keyboard;
	int evdev;

	NEED_UINPUT();
	keyboard = start_with_keyboard("no_keypad");
	evdev = open_evdev(keyboard.name);
	/* For long enough to repeat. */
	press(keyboard, KEY_CAPSLOCK);
	sleep_ns(400 * MS);
	release(keyboard, KEY_CAPSLOCK);
	EXPECT_TRUE(is_lit(evdev, LED_CAPSL));
	scan(keyboard, "aB1");
	tap(keyboard, KEY_CAPSLOCK);
	EXPECT_FALSE(is_lit(evdev, LED_CAPSL));
	scan(keyboard, "a");
	EXPECT_GLASS("Ab1a|");
}

TEST_F(inputs, a_number_pad_types_digits_whatever_num_lock_says)
{
	struct gadget pad;

	NEED_UINPUT();
	start("membrane");
	pad = plug_in(EV_KEY, KEY_NUMLOCK, KEY_KPSLASH);
	ASSERT_EQ(0, attach(pad.name));
	tap(pad, KEY_KP5);
	tap(pad, KEY_NUMLOCK);
	for (int code = KEY_KP7; code <= KEY_KPDOT; code++)
		tap(pad, code);
	type("A");
	tap(pad, KEY_KPENTER);
	EXPECT_GLASS("5789-456+1230.A|");
	EXPECT_LINE("5789-456+1230.A\n");
	EXPECT_TRUE(is_lit(open_evdev(pad.name), LED_NUML));
}

TEST_F(inputs, only_editing_keys_repeat)
{
	struct gadget keyboard;

	NEED_UINPUT();
	keyboard = start_with_keyboard("no_keypad");
	press(keyboard, KEY_7);
	sleep_ns(1000 * MS);
	release(keyboard, KEY_7);
	scan(keyboard, "abcdef");
	EXPECT_GLASS("7abcdef|");
	press(keyboard, KEY_BACKSPACE);
	sleep_ns(1000 * MS);
	release(keyboard, KEY_BACKSPACE);
	scan(keyboard, "z");
	EXPECT_GLASS("z|");
}

TEST_F(inputs, ctrl_u_clears_an_entry_and_alt_types_nothing)
{
	struct gadget keyboard;

	NEED_UINPUT();
	keyboard = start_with_keyboard("line_mode");
	scan(keyboard, "wrong");
	press(keyboard, KEY_RIGHTCTRL);
	tap(keyboard, KEY_U);
	release(keyboard, KEY_RIGHTCTRL);
	press(keyboard, KEY_LEFTALT);
	tap(keyboard, KEY_KP4);
	release(keyboard, KEY_LEFTALT);
	scan(keyboard, "up\n");
	EXPECT_GLASS("up|");
	EXPECT_LINE("up\n");
}

TEST_F(inputs, ctrl_d_and_ctrl_c_end_programs_on_the_tty)
{
	static const struct {
		int code, outcome;
	} ends[] = { { KEY_D, 0 }, { KEY_C, 128 + SIGINT } };
	struct gadget keyboard;
	pid_t cat;

	NEED_UINPUT();
	keyboard = start_with_keyboard("no_keypad");
	for (int i = 0; i < 2; i++) {
		IN_CHILD(cat) {
			setsid();
			signal(SIGINT, SIG_DFL);
			alarm(5);
			dup2(open("/dev/ttyLCD0", O_RDWR), STDIN_FILENO);
			execlp("cat", "cat", NULL);
			abort();
		}
		sleep_ns(500 * MS);
		ASSERT_TRUE(is_running(cat));
		press(keyboard, KEY_LEFTCTRL);
		tap(keyboard, ends[i].code);
		release(keyboard, KEY_LEFTCTRL);
		EXPECT_EQ(ends[i].outcome, outcome(cat));
	}
	EXPECT_GLASS("^C|");
}

/* Every printable character, over and over, and Enter. */
static const char *barcode(void)
{
	static char text[BURST + 2];

	for (int i = 0; i < BURST; i++)
		text[i] = ' ' + i % 95;
	text[BURST] = '\n';
	return text;
}

TEST_F(inputs, a_burst_arrives_whole_in_line_mode)
{
	struct gadget reader;

	NEED_UINPUT();
	reader = start_with_keyboard("membrane");
	LINE_MODE(term_fd);
	scan(reader, barcode());
	EXPECT_LINE(barcode());
	EXPECT_EQ(0, counter("keys_overflowed"));
}

TEST_F(inputs, a_burst_arrives_whole_in_raw_mode)
{
	struct gadget reader;

	NEED_UINPUT();
	reader = start_with_keyboard("no_keypad");
	SET_ENTRY(term_fd, .mode = LCDTERM_MODE_RAW);
	scan(reader, barcode());
	EXPECT_STREQ(barcode(), drain(term_fd));
}

TEST_F(inputs, a_burst_arrives_whole_on_the_tty)
{
	struct gadget reader;
	int tty;

	NEED_UINPUT();
	reader = start_with_keyboard("no_keypad");
	tty = open_tty();
	scan(reader, barcode());
	EXPECT_STREQ(barcode(), heard_on(tty));
	close(tty);
}

/* uinput lets the worker run between its events; a USB reader's interrupts need not. */
TEST_F(inputs, a_burst_waits_whole_for_a_worker_that_is_late)
{
	struct sched_param urgent = { .sched_priority = 1 };
	struct gadget reader;

	NEED_UINPUT();
	if (!can_stall_the_worker())
		SKIP(return, "the worker cannot be kept waiting on this kernel");
	reader = start_with_keyboard("line_mode");
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_FIFO, &urgent));
	scan(reader, barcode());
	EXPECT_LINE(barcode());
}

TEST_F(inputs, a_pin_is_masked_and_reaches_no_other_reader)
{
	struct gadget keyboard;
	int evdev, other;

	NEED_UINPUT();
	keyboard = start_with_keyboard("membrane");
	evdev = open_evdev(keyboard.name);
	ASSERT_LE(0, evdev);
	other = open_terminal(O_RDONLY | O_NONBLOCK);
	LINE_MODE(term_fd, .mask = '*');
	scan(keyboard, "1a");
	type("2");
	EXPECT_GLASS("***|");
	scan(keyboard, "\n");
	EXPECT_STREQ("", heard_on(other));
	EXPECT_LINE("1a2\n");
	EXPECT_EQ(0, key_events(evdev));
}

TEST_F(inputs, the_keys_go_to_evdev_or_the_terminal_and_never_both)
{
	struct gadget keyboard;
	int evdev;

	NEED_UINPUT();
	start("no_keypad");
	keyboard = plug_in_keyboard();
	evdev = open_evdev(keyboard.name);
	scan(keyboard, "a");
	EXPECT_EQ(2, key_events(evdev));
	ASSERT_EQ(0, attach(format("%s\n", keyboard.name)));
	EXPECT_STREQ(keyboard.name, attached());
	scan(keyboard, "b");
	EXPECT_EQ(0, key_events(evdev));
	EXPECT_ERRNO(EBUSY, ioctl(evdev, EVIOCGRAB, 1));
	ASSERT_EQ(0, detach(keyboard.name));
	EXPECT_STREQ("", attached());
	EXPECT_EQ(0, info().keys);
	scan(keyboard, "c");
	EXPECT_EQ(2, key_events(evdev));
	EXPECT_GLASS("b|");
}

TEST_F(inputs, each_refusal_has_its_errno_and_its_reason)
{
	struct gadget keyboard, mute, mouse;
	int evdev;

	NEED_UINPUT();
	start("evented");
	keyboard = plug_in_keyboard();
	mute = plug_in(EV_KEY, KEY_F1, KEY_F10);
	mouse = plug_in(EV_REL, REL_X, REL_Y);
	EXPECT_EQ(ENODEV, attach("input9999"));
	EXPECT_EQ(ENODEV, attach("\n"));
	EXPECT_EQ(2, klog_take("such as input5"));
	EXPECT_EQ(EINVAL, attach(mute.name));
	EXPECT_EQ(EINVAL, attach(mouse.name));
	EXPECT_EQ(2, klog_take("it has no keys that type, and no knob"));
	EXPECT_EQ(EINVAL, attach(shell("ls " SYSFS "/device/input")));
	EXPECT_EQ(1, klog_take("it is this terminal's own keypad"));

	evdev = open_evdev(keyboard.name);
	ASSERT_EQ(0, ioctl(evdev, EVIOCGRAB, 1));
	EXPECT_EQ(EBUSY, attach(keyboard.name));
	EXPECT_EQ(1, klog_take("a program has grabbed it"));
	EXPECT_EQ(ENODEV, detach(keyboard.name));
	EXPECT_EQ(ENODEV, detach("input9999"));
	EXPECT_STREQ("", attached());
	close(evdev);

	EXPECT_EQ(0, attach(keyboard.name));
	EXPECT_EQ(0, attach(keyboard.name));
	EXPECT_EQ(1, info().inputs);
	scan(keyboard, "ok");
	EXPECT_GLASS("ok|");
}

TEST_F(inputs, a_device_has_one_terminal_at_a_time)
{
	struct gadget keyboard;

	NEED_UINPUT();
	keyboard = start_with_keyboard("no_keypad");
	start("membrane");
	EXPECT_EQ(EBUSY, write_file(SYSFS "1/attach", keyboard.name));
	EXPECT_EQ(1, klog_take("another terminal has it"));
	EXPECT_EQ(ENODEV, write_file(SYSFS "1/detach", keyboard.name));
	scan(keyboard, "one");
	ASSERT_EQ(0, detach(keyboard.name));
	EXPECT_EQ(0, write_file(SYSFS "1/attach", keyboard.name));
	scan(keyboard, "two");
	EXPECT_GLASS("two|");
}

TEST_F(inputs, keys_that_are_down_do_not_outlast_their_device)
{
	struct gadget first, second;

	NEED_UINPUT();
	first = start_with_keyboard("no_keypad");
	second = plug_in_keyboard();
	ASSERT_EQ(0, attach(second.name));
	EXPECT_STREQ(format("%s\n%s", first.name, second.name), attached());
	press(first, KEY_LEFTSHIFT);
	scan(second, "abcd");
	press(first, KEY_BACKSPACE);
	close(first.fd);
	sleep_ns(1000 * MS);
	EXPECT_STREQ(second.name, attached());
	scan(second, "e");
	EXPECT_GLASS("abce|");
}

TEST_F(inputs, keys_that_move_while_detached_leave_nothing_behind)
{
	struct gadget keyboard;

	NEED_UINPUT();
	keyboard = start_with_keyboard("no_keypad");
	press(keyboard, KEY_LEFTSHIFT);
	scan(keyboard, "a");
	ASSERT_EQ(0, detach(keyboard.name));
	release(keyboard, KEY_LEFTSHIFT);
	press(keyboard, KEY_BACKSPACE);
	ASSERT_EQ(0, attach(keyboard.name));
	sleep_ns(1000 * MS);
	release(keyboard, KEY_BACKSPACE);
	scan(keyboard, "b");
	EXPECT_GLASS("Ab|");
}

/* As when "attach" is typed on the keyboard itself: Enter is still down. */
TEST_F(inputs, other_readers_see_a_key_go_up_before_the_grab)
{
	struct gadget keyboard;
	int evdev;

	NEED_UINPUT();
	start("no_keypad");
	keyboard = plug_in_keyboard();
	evdev = open_evdev(keyboard.name);
	press(keyboard, KEY_ENTER);
	ASSERT_EQ(0, attach(keyboard.name));
	EXPECT_EQ(2, key_events(evdev));
	release(keyboard, KEY_ENTER);
	EXPECT_LINE("");
}

TEST_F(inputs, unbinding_and_unloading_give_a_repeating_keyboard_back)
{
	struct gadget keyboard;
	int evdev;

	NEED_UINPUT();
	keyboard = start_with_keyboard("no_keypad");
	evdev = open_evdev(keyboard.name);
	press(keyboard, KEY_LEFT);
	sleep_ns(400 * MS);
	restart();
	EXPECT_STREQ("", attached());
	sleep_ns(100 * MS);
	EXPECT_EQ(0, key_events(evdev));
	scan(keyboard, "a");
	EXPECT_EQ(2, key_events(evdev));

	ASSERT_EQ(0, attach(keyboard.name));
	press(keyboard, KEY_RIGHT);
	sleep_ns(400 * MS);
	key_events(evdev);
	close(term_fd);
	ASSERT_EQ(0, unload_module("lcdterm"));
	sleep_ns(100 * MS);
	scan(keyboard, "a");
	EXPECT_EQ(2, key_events(evdev));

	load_module("lcdterm", "");
	probe();
	ASSERT_EQ(0, attach(keyboard.name));
	scan(keyboard, "again");
	EXPECT_GLASS("again|");
}

TEST_F(inputs, a_claim_can_tell_a_knobs_steps_and_a_held_enter)
{
	struct gadget knob, button;

	NEED_UINPUT();
	start("original");
	knob = plug_in(EV_REL, REL_DIAL, REL_DIAL);
	button = plug_in(EV_KEY, KEY_ENTER, KEY_ENTER);
	ASSERT_EQ(0, attach(knob.name) ?: attach(button.name));
	ASSERT_EQ(0, SET_ENTRY(term_fd, .mode = LCDTERM_MODE_RAW, .flags = LCDTERM_ENTRY_KNOB));
	report(knob, EV_REL, REL_DIAL, 1);
	report(knob, EV_REL, REL_DIAL, -1);
	EXPECT_EQ(LCDTERM_KEY_TURN_UP, *heard());
	EXPECT_EQ(LCDTERM_KEY_TURN_DOWN, *heard());

	press(button, KEY_ENTER);
	sleep_ns(500 * MS);
	EXPECT_LINE("");
	release(button, KEY_ENTER);
	EXPECT_LINE("\n");
	press(button, KEY_ENTER);
	sleep_ns(700 * MS);
	EXPECT_EQ(LCDTERM_KEY_HELD_ENTER, *heard());
	release(button, KEY_ENTER);
	EXPECT_LINE("");

	/* A press that outlasts the claim is an ordinary Enter, and so is one without the flag. */
	press(button, KEY_ENTER);
	SET_ENTRY(term_fd, .mode = LCDTERM_MODE_RAW);
	sleep_ns(700 * MS);
	EXPECT_LINE("\n");
	release(button, KEY_ENTER);
	press(button, KEY_ENTER);
	EXPECT_LINE("\n");
	release(button, KEY_ENTER);

	SET_ENTRY(term_fd, .mode = LCDTERM_MODE_RAW, .flags = LCDTERM_ENTRY_KNOB);
	press(button, KEY_ENTER);
	close(button.fd);
	sleep_ns(700 * MS);
	EXPECT_LINE("\n");
	EXPECT_ERRNO(EINVAL, LINE_MODE(term_fd, .flags = LCDTERM_ENTRY_KNOB));
}

TEST_F(inputs, a_fast_turn_takes_a_number_much_further)
{
	struct gadget knob, button;
	pid_t asking;

	NEED_INPUT_DRIVER("uinput", "/dev/uinput");
	start("no_keypad");
	knob = plug_in(EV_REL, REL_DIAL, REL_DIAL);
	button = plug_in(EV_KEY, KEY_ENTER, KEY_ENTER);
	ASSERT_EQ(0, attach(knob.name) ?: attach(button.name));
	IN_CHILD(asking)
		_exit(atoi(shell("lcdtermctl ask --from 0 --to 1000")) / 100);
	sleep_ns(500 * MS);
	for (int click = 0; click < 40; click++)
		report(knob, EV_REL, REL_DIAL, 1);
	tap(button, KEY_ENTER);
	EXPECT_EQ(5, outcome(asking));
}

TEST_F(inputs, a_hold_that_began_on_another_screen_answers_no_prompt)
{
	struct gadget button;
	int prompt;

	NEED_UINPUT();
	start("original");
	button = plug_in(EV_KEY, KEY_ENTER, KEY_ENTER);
	ASSERT_EQ(0, attach(button.name));
	RAW_MODE(term_fd, .flags = LCDTERM_ENTRY_KNOB);
	press(button, KEY_ENTER);
	prompt = screen_with(ALERT, "Drain?");
	RAW_MODE(prompt);
	sleep_ns(1000 * MS);
	release(button, KEY_ENTER);
	EXPECT_STREQ("", heard_on(prompt));
	press(button, KEY_ENTER);
	release(button, KEY_ENTER);
	EXPECT_STREQ("\n", heard_on(prompt));
}

TEST_HARNESS_MAIN
