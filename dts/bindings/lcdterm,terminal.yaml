# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/lcdterm,terminal.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Terminal made of a display, an optional matrix keypad and input devices

maintainers:
  - lcdterm maintainers <maintainers@lcdterm.invalid>

properties:
  compatible:
    const: lcdterm,terminal

  display:
    description: An lcdterm display that no other terminal uses.
    $ref: /schemas/types.yaml#/definitions/phandle

  label:
    description:
      A name that does not depend on the order of probing. udev makes the
      link /dev/lcdterm-LABEL from it.
    pattern: '^[A-Za-z0-9_-]{1,31}$'

  leds:
    description:
      LEDs that together are the backlight, in place of the display's own.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    minItems: 1
    maxItems: 4
    items:
      maxItems: 1

  lcdterm,backlight-timeout-ms:
    description: The leds dim this long after the last key; 0 is never.
    maximum: 86400000
    default: 0

  lcdterm,backlight-idle-percent:
    description: How bright the leds are after that time; 0 is off.
    maximum: 100
    default: 0

  lcdterm,ignore-wake-key:
    description:
      The key that lights a backlight which has timed out does nothing else.
    type: boolean

  lcdterm,greeting:
    description:
      Shown until the first key or write, and parsed like written text. It
      overrides the module parameter.
    $ref: /schemas/types.yaml#/definitions/string

  lcdterm,mode:
    description: How keys are taken until sysfs or a program says otherwise.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [screen, line, raw, ignore]
    default: screen

  lcdterm,shutdown-message:
    description:
      Replaces the screen at power-off and reboot. Up to 255 bytes, parsed like
      written text.
    $ref: /schemas/types.yaml#/definitions/string
    pattern: '^[\s\S]{0,255}$'

  lcdterm,repair-interval-ms:
    description: A garbled display is right again within this time; 0 is never.
      Otherwise it is at least 1000.
    maximum: 3600000
    default: 5000

  lcdterm,keypad-type:
    description:
      With "dpst", each key has two poles, which make its row line and its
      column line active. All lines are inputs. With "scanned", a key joins its
      row to its column; columns are driven in turn, and float otherwise.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [dpst, scanned]

  row-gpios:
    description: Top to bottom. Active means contact.
    minItems: 1
    maxItems: 16

  col-gpios:
    description: Left to right. Active means contact.
    minItems: 1
    maxItems: 16

  interrupts:
    description:
      A gate that fires when the first key goes down. Without it, the lines'
      own interrupts are used; without those, the keypad is polled.
    maxItems: 1

  debounce-delay-ms:
    description:
      How long a key must stay open to count as released. Set it above the
      keys' bounce time.
    minimum: 0
    maximum: 1000
    default: 10

  lcdterm,min-press-us:
    description:
      How long a contact must stay closed to count as a key, so that electrical
      noise types nothing. With 0, a key counts at its first contact.
    minimum: 0
    maximum: 50000
    default: 2000

  wakeup-source:
    description: A key wakes the system. The keypad must have interrupts.
    type: boolean

  col-scan-delay-us:
    description: From driving a column to reading the rows.
    maximum: 10000
    default: 1

  linux,keymap:
    description:
      MATRIX_KEY(row, column, code) for each key. Pads of 7x6, 4x4 and 4x3 have
      a default; others need this or lcdterm,legend.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 256

  lcdterm,legend:
    description:
      The keys row by row. A character is a key that types it; {enter},
      {backspace}, {clear} and the like are editing keys; and {hold:clear} gives
      the key before it a second meaning. It overrides linux,keymap.
    $ref: /schemas/types.yaml#/definitions/string

  lcdterm,hold-time-ms:
    description: How long a key must be down to have its second meaning.
    minimum: 10
    maximum: 10000
    default: 600

  lcdterm,inputs:
    description:
      Input devices whose keys go to this terminal alone, such as gpio-keys and
      rotary-encoder nodes. They may come and go at any time.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    minItems: 1
    maxItems: 8
    items:
      maxItems: 1

  lcdterm,input-device:
    description:
      Report the keys as input events too. The system console then gets what is
      typed.
    type: boolean

  drive-inactive-cols:
    description:
      Drive the inactive columns of a scanned keypad instead of letting them
      float. Two keys then short two outputs, unless the pad has diodes or
      resistors. No line changes direction, so the top half can scan on any
      controller that does not sleep.
    type: boolean

  gpio-activelow:
    description:
      The keypad's rows and columns are active low, whatever their flags say.
    type: boolean

  lcdterm,scan-in-irq:
    description:
      The columns' GPIO controller can change a line's direction in atomic
      context, so the top half may scan. If it cannot, the machine hangs. Some
      controllers are known to, and do not need this.
    type: boolean

  lcdterm,scan-in-thread:
    description: Read the keypad in a thread, even where the top half could.
    type: boolean

  lcdterm,poll-interval-ms:
    description:
      How often an idle keypad is looked at if it has no interrupts, or only
      those of an expander's lines.
    minimum: 1
    maximum: 100
    default: 10

  lcdterm,repeat-delay-ms:
    description:
      Makes the cursor keys, Backspace and Delete repeat once held this long.
    minimum: 10
    maximum: 10000

  lcdterm,repeat-period-ms:
    description: The time between repeats.
    minimum: 10
    maximum: 10000
    default: 100

required:
  - compatible
  - display

dependencies:
  gpio-activelow: [ 'lcdterm,keypad-type' ]
  lcdterm,backlight-idle-percent: [leds]
  lcdterm,backlight-timeout-ms: [leds]
  lcdterm,keypad-type: [row-gpios, col-gpios]
  lcdterm,input-device: [ 'lcdterm,keypad-type' ]
  lcdterm,legend: [ 'lcdterm,keypad-type' ]
  row-gpios: [ 'lcdterm,keypad-type' ]
  col-gpios: [ 'lcdterm,keypad-type' ]

allOf:
  - if:
      required:
        - lcdterm,scan-in-irq
    then:
      properties:
        lcdterm,scan-in-thread: false
  - if:
      required:
        - drive-inactive-cols
    then:
      properties:
        lcdterm,keypad-type:
          const: scanned

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/interrupt-controller/irq.h>

    terminal {
        compatible = "lcdterm,terminal";
        display = <&lcd>;
        lcdterm,keypad-type = "dpst";
        row-gpios = <&gpio 4 GPIO_ACTIVE_LOW>, <&gpio 5 GPIO_ACTIVE_LOW>,
                    <&gpio 7 GPIO_ACTIVE_LOW>, <&gpio 8 GPIO_ACTIVE_LOW>;
        col-gpios = <&gpio 22 GPIO_ACTIVE_LOW>, <&gpio 23 GPIO_ACTIVE_LOW>,
                    <&gpio 24 GPIO_ACTIVE_LOW>;
        interrupts-extended = <&gpio 27 IRQ_TYPE_EDGE_RISING>;
    };
