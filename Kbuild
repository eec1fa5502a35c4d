# SPDX-License-Identifier: GPL-2.0

# Set one to n on make's command line to leave that display out.
CONFIG_LCDTERM_KS0108 ?= y
CONFIG_LCDTERM_LED_MATRIX ?= y

obj-m := lcdterm.o

core := main probe node sysfs file ioctl tty terminal router painter property controllers wait
keypad := keypad sampler irqs matrix decoder dpst scanned keymap events
term := screen picture parser ansi charlcd-codes editor screen-editor line-editor line-queue
text := utf8 unicode font
display := display backlight parallel pcf8574 charset \
	   hd44780 hd44780-chip hd44780-repair hd44780-model hd44780-rom \
	   hd44780-gpio hd44780-pcf8574

ifeq ($(CONFIG_LCDTERM_KS0108),y)
display += raster ks0108 ks0108-bus
ccflags-y += -DCONFIG_LCDTERM_KS0108
endif
ifeq ($(CONFIG_LCDTERM_LED_MATRIX),y)
display += raster led-matrix led-strip
ccflags-y += -DCONFIG_LCDTERM_LED_MATRIX
endif

lcdterm-y := $(core:%=driver/%.o) \
	     $(foreach part,keypad term text display,$(sort $($(part):%=driver/$(part)/%.o)))

quiet_cmd_font = FONT    $@
      cmd_font = $(AWK) -f $(real-prereqs) > $@

$(obj)/font-tables.h: $(src)/driver/text/font.awk $(wildcard $(src)/driver/text/font/*.txt) FORCE
	$(call if_changed,font)

targets += font-tables.h
$(obj)/driver/text/font.o: $(obj)/font-tables.h
CFLAGS_driver/text/font.o := -I$(obj)
