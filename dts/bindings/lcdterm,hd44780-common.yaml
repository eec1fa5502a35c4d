# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/lcdterm,hd44780-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: What an HD44780 character LCD has on any bus

maintainers:
  - lcdterm maintainers <maintainers@lcdterm.invalid>

properties:
  display-width-chars:
    description: Characters in a row.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 40

  display-height-chars:
    description: Rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4

  lcdterm,split-row:
    description:
      The right half of the single row is the controller's second line, as on
      most 16x1 modules. The width must be even.
    type: boolean

  lcdterm,rom:
    description:
      The character ROM. a00 is Japanese, a02 and st7066-0b are European, and
      cyrillic is that of the ST7066-0T. st7032 is that controller's own, and
      its default. ascii is for an unknown ROM, and uses only the codes on
      which all of those agree.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [a00, a02, st7066-0b, cyrillic, ascii, st7032]
    default: a00

  lcdterm,read-back:
    description:
      It is electrically safe to read the LCD. Without this, R/W never rises.
    type: boolean

  lcdterm,controller:
    description:
      The WS0010 of character OLEDs synchronises in its own way, and is put
      in text mode with its internal supply on. It changes the defaults below
      to 600 us for an instruction, 6200 us for Home and 500 ms at power-on.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [hd44780, ws0010]
    default: hd44780

  lcdterm,execution-time-us:
    description:
      What an ordinary instruction takes at most. Data takes 15% more. The
      default, 52.6 us, is that of the slowest oscillator in the datasheet.
    minimum: 1
    maximum: 5000

  lcdterm,home-time-us:
    description: What Home and Clear take at most.
    minimum: 1
    maximum: 100000
    default: 2170

  lcdterm,power-on-delay-ms:
    description: The wait before the LCD is initialised.
    maximum: 5000
    default: 40

  lcdterm,backlight-timeout-ms:
    description: The backlight goes out this long after the last key; 0 is never.
    maximum: 86400000
    default: 0

required:
  - display-width-chars
  - display-height-chars

if:
  required: [ 'lcdterm,split-row' ]
then:
  properties:
    display-height-chars:
      const: 1

additionalProperties: true
