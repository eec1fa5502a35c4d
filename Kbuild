# SPDX-License-Identifier: GPL-2.0

obj-m := lcdterm.o

core := main probe node file terminal painter property
keypad := keypad sampler matrix decoder dpst scanned keymap
term := screen parser editor screen-editor line-queue
display := display backlight parallel pcf8574 \
	   hd44780 hd44780-model hd44780-gpio hd44780-pcf8574

lcdterm-y := $(core:%=driver/%.o) $(keypad:%=driver/keypad/%.o) \
	     $(term:%=driver/term/%.o) $(display:%=driver/display/%.o)
