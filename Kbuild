# SPDX-License-Identifier: GPL-2.0

obj-m := lcdterm.o

core := main probe node sysfs file ioctl terminal claim painter property
keypad := keypad sampler irqs matrix decoder dpst scanned keymap
term := screen parser ansi charlcd-codes editor screen-editor line-editor line-queue
text := utf8 unicode font
display := display backlight parallel pcf8574 charset \
	   hd44780 hd44780-chip hd44780-repair hd44780-model hd44780-rom \
	   hd44780-gpio hd44780-pcf8574

lcdterm-y := $(core:%=driver/%.o) \
	     $(foreach part,keypad term text display,$($(part):%=driver/$(part)/%.o))

quiet_cmd_font = FONT    $@
      cmd_font = $(AWK) -f $(real-prereqs) > $@

$(obj)/font-tables.h: $(src)/driver/text/font.awk $(wildcard $(src)/driver/text/font/*.txt) FORCE
	$(call if_changed,font)

targets += font-tables.h
$(obj)/driver/text/font.o: $(obj)/font-tables.h
CFLAGS_driver/text/font.o := -I$(obj)
