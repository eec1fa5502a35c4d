/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Building blocks for virtual boards. Each puts a part on the board called
 * "name" and describes it to lcdterm, in the nodes name_board, name_display
 * and name_terminal. The models are labelled name_panel and name_keypad.
 *
 * Wires: keypad rows from 0, columns from 8, gate 16, display from 20.
 */

#include <dt-bindings/gpio/gpio.h>
#include <dt-bindings/input/input.h>
#include <dt-bindings/interrupt-controller/irq.h>

#define HIGH(name, wire)	<&name##_board (wire) GPIO_ACTIVE_HIGH>
#define LOW(name, wire)		<&name##_board (wire) GPIO_ACTIVE_LOW>
#define WIRE(name, wire)	<(wire)>

/* LIST4(LOW, name, 8) is four active-low GPIOs, from wire 8 on. */
#define LIST1(as, name, first)	as(name, first)
#define LIST2(as, name, first)	LIST1(as, name, first), as(name, (first) + 1)
#define LIST3(as, name, first)	LIST2(as, name, first), as(name, (first) + 2)
#define LIST4(as, name, first)	LIST3(as, name, first), as(name, (first) + 3)
#define LIST6(as, name, first)	LIST4(as, name, first), LIST2(as, name, (first) + 4)
#define LIST7(as, name, first)	LIST6(as, name, first), as(name, (first) + 6)
#define LIST8(as, name, first)	LIST7(as, name, first), as(name, (first) + 7)

/* With no node of lcdterm's. */
#define BARE_BOARD(name)						\
&{/} {									\
	name##_board: name##_board {					\
		compatible = "lcdterm,virtual-board";			\
		gpio-controller;					\
		#gpio-cells = <2>;					\
		interrupt-controller;					\
		#interrupt-cells = <2>;					\
		#address-cells = <0>;					\
	};								\
};

#define BOARD(name)							\
BARE_BOARD(name)							\
&{/} {									\
	name##_terminal: name##_terminal {				\
		compatible = "lcdterm,terminal";			\
		display = <&name##_display>;				\
	};								\
};

#define GPIO_LCD(name, bits, across, down)				\
&name##_board {								\
	name##_panel: hd44780 {						\
		data-wires = LIST##bits(WIRE, name, 20);		\
		rs-wire = <28>;						\
		enable-wires = <30>;					\
		columns = <across>;					\
		rows = <down>;						\
	};								\
};									\
&{/} {									\
	name##_display: name##_display {				\
		compatible = "lcdterm,hd44780";				\
		data-gpios = LIST##bits(HIGH, name, 20);		\
		rs-gpios = HIGH(name, 28);				\
		enable-gpios = HIGH(name, 30);				\
		display-width-chars = <across>;				\
		display-height-chars = <down>;				\
	};								\
};

#define RW_LINE(name)							\
&name##_panel { rw-wire = <29>; };					\
&name##_display { rw-gpios = HIGH(name, 29); };

#define READ_BACK(name)							\
&name##_panel { safe-to-read; };					\
&name##_display { lcdterm,read-back; };

#define BACKLIGHT(name)							\
&name##_panel { backlight-wire = <32>; };				\
&name##_display { backlight-gpios = HIGH(name, 32); };

#define SECOND_CONTROLLER(name)						\
&name##_panel { enable-wires = <30 31>; };				\
&name##_display { enable-gpios = LIST2(HIGH, name, 30); };

/* The adapter is name_i2c. */
#define I2C_BUS(name, hz)						\
&name##_board {								\
	name##_i2c: i2c {						\
		#address-cells = <1>;					\
		#size-cells = <0>;					\
		clock-frequency = <hz>;					\
	};								\
};

/* A *_MODULE is the hardware alone, with its adapter. A *_LCD adds this node for it. */
#define I2C_DISPLAY(name, kind, address, across, down)			\
&name##_i2c {								\
	name##_display: display@address {				\
		compatible = kind;					\
		reg = <0x##address>;					\
		display-width-chars = <across>;				\
		display-height-chars = <down>;				\
	};								\
};

/* The common backpack; its P0 is wire 56. */
#define BACKPACK_MODULE(name, hz, across, down)				\
I2C_BUS(name, hz)							\
&name##_board {								\
	name##_panel: hd44780 {						\
		data-wires = <60 61 62 63>;				\
		rs-wire = <56>;						\
		rw-wire = <57>;						\
		enable-wires = <58>;					\
		backlight-wire = <59>;					\
		columns = <across>;					\
		rows = <down>;						\
	};								\
	name##_backpack: backpack {					\
		chip = "pcf8574";					\
		i2c-address = <0x27>;					\
		first-wire = <56>;					\
	};								\
};

#define BACKPACK_LCD(name, hz, across, down)				\
BACKPACK_MODULE(name, hz, across, down)					\
I2C_DISPLAY(name, "lcdterm,hd44780-pcf8574", 27, across, down)

/* Adafruit's backpack; its GP0 is wire 56. The LCD pulls up its own lines, except E. */
#define MCP23008_MODULE(name, hz, across, down)				\
I2C_BUS(name, hz)							\
&name##_board {								\
	name##_panel: hd44780 {						\
		data-wires = <59 60 61 62>;				\
		rs-wire = <57>;						\
		enable-wires = <58>;					\
		backlight-wire = <63>;					\
		columns = <across>;					\
		rows = <down>;						\
	};								\
	name##_backpack: backpack {					\
		chip = "mcp23008";					\
		i2c-address = <0x20>;					\
		first-wire = <56>;					\
		pulled-up-pins = <0x7a>;				\
	};								\
};

#define MCP23008_LCD(name, hz, across, down)				\
MCP23008_MODULE(name, hz, across, down)					\
I2C_DISPLAY(name, "lcdterm,hd44780-mcp23008", 20, across, down)

/* Adafruit's RGB plate; its GPA0 is wire 48, and its GPB0 wire 56. */
#define PLATE_MODULE(name, hz)						\
I2C_BUS(name, hz)							\
&name##_board {								\
	name##_panel: hd44780 {						\
		data-wires = <60 59 58 57>;				\
		rs-wire = <63>;						\
		rw-wire = <62>;						\
		enable-wires = <61>;					\
		backlight-wire = <54 55 56>;				\
		backlight-active-low;					\
		columns = <16>;						\
		rows = <2>;						\
	};								\
	name##_backpack: backpack {					\
		chip = "mcp23017";					\
		i2c-address = <0x20>;					\
		first-wire = <48>;					\
		pulled-up-pins = <0xdfc0>;				\
		switch-pins = <0x1f>;					\
	};								\
};

#define PLATE_LCD(name, hz)						\
PLATE_MODULE(name, hz)							\
I2C_DISPLAY(name, "lcdterm,hd44780-mcp23017", 20, 16, 2)

/* Select, Right, Down, Up and Left are the rows of a DPST pad of one column. */
#define PLATE_SWITCHES(name)						\
&name##_board {								\
	name##_keypad: keypad {						\
		row-wires = <48 49 50 51 52>;				\
		col-wires = <8>;					\
	};								\
};

#define PLATE_BUTTON(name, pin, key)					\
	button##pin {							\
		gpios = <&name##_display pin (GPIO_ACTIVE_LOW | GPIO_PULL_UP)>; \
		linux,code = <key>;					\
	};

#define PLATE_LED(name, pin, colour)					\
	name##_##colour: led##pin {						\
		gpios = <&name##_display pin GPIO_ACTIVE_LOW>;		\
		label = #colour;					\
	};

/* With mainline's gpio-keys-polled as name_keys, and its gpio-leds as name_leds. */
#define WHOLE_PLATE(name, hz)						\
PLATE_LCD(name, hz)							\
PLATE_SWITCHES(name)							\
&name##_display {							\
	lcdterm,no-backlight;						\
	gpio-controller;						\
	#gpio-cells = <2>;						\
};									\
&{/} {									\
	name##_keys: name##_keys {					\
		compatible = "gpio-keys-polled";			\
		poll-interval = <20>;					\
		PLATE_BUTTON(name, 0, KEY_ENTER)			\
		PLATE_BUTTON(name, 1, KEY_RIGHT)			\
		PLATE_BUTTON(name, 2, KEY_DOWN)				\
		PLATE_BUTTON(name, 3, KEY_UP)				\
		PLATE_BUTTON(name, 4, KEY_LEFT)				\
	};								\
	name##_leds {							\
		compatible = "gpio-leds";				\
		PLATE_LED(name, 6, red)					\
		PLATE_LED(name, 7, green)				\
		PLATE_LED(name, 8, blue)				\
	};								\
};									\
&name##_terminal {							\
	lcdterm,inputs = <&name##_keys>;				\
	leds = <&name##_red>, <&name##_green>, <&name##_blue>;		\
};

/* An LCD with I2C of its own. The controller is aip31068 or st7032. */
#define NATIVE_MODULE(name, controller, hz, across, down)		\
I2C_BUS(name, hz)							\
&name##_board {								\
	name##_panel: hd44780 {						\
		controller;						\
		columns = <across>;					\
		rows = <down>;						\
	};								\
	port {								\
		chip = "lcd-port";					\
		i2c-address = <0x3e>;					\
	};								\
};

#define AIP31068_LCD(name, hz, across, down)				\
NATIVE_MODULE(name, aip31068, hz, across, down)				\
I2C_DISPLAY(name, "lcdterm,aip31068", 3e, across, down)

#define ST7032_LCD(name, hz, across, down)				\
NATIVE_MODULE(name, st7032, hz, across, down)				\
I2C_DISPLAY(name, "lcdterm,st7032", 3e, across, down)

/* A chip that is no display. It needs I2C_BUS. */
#define STRANGER(name, hex)						\
&name##_board {								\
	stranger##hex {							\
		chip = "stranger";					\
		i2c-address = <0x##hex>;				\
	};								\
};

/* Three dimmable LEDs of the device name_lamp, as the terminal's backlight. */
#define RGB_LAMP(name)							\
&{/} {									\
	name##_lamp: name##_lamp {					\
		compatible = "lcdterm,virtual-lamp";			\
		name##_red: red { label = "red"; channel = <0>; };	\
		name##_green: green { label = "green"; channel = <1>; }; \
		name##_blue: blue { label = "blue"; channel = <2>; };	\
	};								\
};									\
&name##_terminal {							\
	leds = <&name##_red>, <&name##_green>, <&name##_blue>;		\
};

/* The board's lines become those of an I2C expander, or lose their interrupts. */
#define SLEEPING(name)		&name##_board { access-us = <70>; };
#define NO_INTERRUPTS(name)	&name##_board { /delete-property/ interrupt-controller; };

#define KEYPAD(name, kind, rows, cols)					\
&name##_board {								\
	name##_keypad: keypad {						\
		row-wires = LIST##rows(WIRE, name, 0);			\
		col-wires = LIST##cols(WIRE, name, 8);			\
	};								\
};									\
&name##_terminal {							\
	lcdterm,keypad-type = kind;					\
	row-gpios = LIST##rows(LOW, name, 0);				\
	col-gpios = LIST##cols(LOW, name, 8);				\
};

#define GATE(name)							\
&name##_keypad { gate-wire = <16>; };					\
&name##_terminal {							\
	interrupts-extended = <&name##_board 16 IRQ_TYPE_EDGE_RISING>;	\
};

#define DPST_PAD(name, rows, cols)	KEYPAD(name, "dpst", rows, cols)
/* On a controller that takes a mutex to turn a line round. */
#define THREADED_PAD(name, rows, cols)					\
	KEYPAD(name, "scanned", rows, cols) &name##_keypad { scanned; };
/* On one that does not, as lcdterm is told. */
#define SCANNED_PAD(name, rows, cols)					\
	THREADED_PAD(name, rows, cols)					\
	&name##_board { atomic-direction; };				\
	&name##_terminal { lcdterm,scan-in-irq; };

/* A 4x4 pad on a PCF8574 of mainline's gpio-pcf857x. Its INT is wire 16. It needs I2C_BUS. */
#define PORT_LOW(name, pin)	<&name##_port (pin) GPIO_ACTIVE_LOW>
#define PCF8574_PAD(name)						\
&name##_board {								\
	name##_keypad: keypad {						\
		row-wires = LIST4(WIRE, name, 48);			\
		col-wires = LIST4(WIRE, name, 52);			\
		scanned;						\
	};								\
	keypad-port {							\
		chip = "pcf8574";					\
		i2c-address = <0x24>;					\
		first-wire = <48>;					\
		interrupt-wire = <16>;					\
	};								\
};									\
&name##_i2c {								\
	name##_port: gpio@24 {						\
		compatible = "nxp,pcf8574";				\
		reg = <0x24>;						\
		gpio-controller;					\
		#gpio-cells = <2>;					\
	};								\
};									\
&name##_terminal {							\
	lcdterm,keypad-type = "scanned";				\
	row-gpios = LIST4(PORT_LOW, name, 0);				\
	col-gpios = LIST4(PORT_LOW, name, 4);				\
};

/* Switches from wires 8 and up to ground: the columns of a DPST pad of one row. */
#define SWITCHES(name, count)						\
&name##_board {								\
	name##_keypad: keypad {						\
		row-wires = <0>;					\
		col-wires = LIST##count(WIRE, name, 8);			\
	};								\
};

/* A child of a gpio-keys node, on one of those switches. */
#define BUTTON(name, index, key)					\
	button##index { gpios = LOW(name, 8 + index); linux,code = <key>; };

/* The properties of an encoder whose A and B are the first two switches. */
#define ENCODER(name)	compatible = "rotary-encoder"; gpios = LIST2(LOW, name, 8);

/* The 8086 terminal's wiring. */
#define ORIGINAL(name)							\
	BOARD(name) GPIO_LCD(name, 4, 16, 2) DPST_PAD(name, 7, 6) GATE(name)

#define KS0108(name, polarity)						\
&name##_board {								\
	name##_panel: ks0108 {						\
		data-wires = LIST8(WIRE, name, 20);			\
		rs-wire = <28>;						\
		enable-wire = <30>;					\
		select-wires = <33 34>;					\
	};								\
};									\
&{/} {									\
	name##_display: name##_display {				\
		compatible = "lcdterm,ks0108";				\
		data-gpios = LIST8(HIGH, name, 20);			\
		rs-gpios = HIGH(name, 28);				\
		enable-gpios = HIGH(name, 30);				\
		cs-gpios = LIST2(polarity, name, 33);			\
	};								\
};

#define RESET_LINE(name)						\
&name##_panel { reset-wire = <35>; };					\
&name##_display { reset-gpios = LOW(name, 35); };

/* It needs RED_ROWS, GREEN_ROWS or both. */
#define LED_MATRIX(name)						\
&name##_board {								\
	name##_panel: leds { col-wires = LIST8(WIRE, name, 20); };	\
};									\
&{/} {									\
	name##_display: name##_display {				\
		compatible = "lcdterm,led-matrix";			\
		col-gpios = LIST8(HIGH, name, 20);			\
	};								\
};

#define RED_ROWS(name)							\
&name##_panel { red-wires = LIST8(WIRE, name, 28); };			\
&name##_display { red-gpios = LIST8(LOW, name, 28); };

#define GREEN_ROWS(name)						\
&name##_panel { green-wires = LIST8(WIRE, name, 36); };			\
&name##_display { green-gpios = LIST8(LOW, name, 36); };
