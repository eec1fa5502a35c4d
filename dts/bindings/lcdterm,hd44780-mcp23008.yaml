# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/lcdterm,hd44780-mcp23008.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: HD44780 character LCD behind an MCP23008 or MCP23017

maintainers:
  - lcdterm maintainers <maintainers@lcdterm.invalid>

description: |
  Pins 0 to 7 are GP0 to GP7, or GPA0 to GPA7; 8 to 15 are GPB0 to GPB7. All
  of the LCD's lines must be on one port. The defaults are Adafruit's boards:

                       RS  R/W   E   DB4 to DB7   backlight
    MCP23008 backpack   1  none  2   3 4 5 6      7
    MCP23017 plate     15  14    13  12 11 10 9   6, 7 and 8, active low

properties:
  compatible:
    enum:
      - lcdterm,hd44780-mcp23008
      - lcdterm,hd44780-mcp23017

  reg:
    maxItems: 1

  gpio-controller:
    description:
      Offer the pins that the LCD and its backlight leave free. They have
      pull-ups, and no interrupts. An MCP23017's pins 7 and 15 are outputs only.

  '#gpio-cells':
    const: 2

  gpio-line-names: true

  lcdterm,rs-pin:
    description: The pin of RS.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  lcdterm,rw-pin:
    description: The pin of R/W.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  lcdterm,enable-pin:
    description: The pin of E.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  lcdterm,backlight-pin:
    description: The pin of the backlight.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  lcdterm,db4-pin:
    description: The pin of DB4.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  lcdterm,db5-pin:
    description: The pin of DB5.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  lcdterm,db6-pin:
    description: The pin of DB6.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  lcdterm,db7-pin:
    description: The pin of DB7.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  lcdterm,backlight-active-low:
    description: The backlight shines while its pin is low.
    type: boolean

  lcdterm,no-backlight:
    description: The board has no backlight switch.
    type: boolean

required:
  - compatible
  - reg

allOf:
  - $ref: lcdterm,hd44780-common.yaml#
  - if:
      properties:
        display-height-chars:
          minimum: 3
    then:
      properties:
        display-width-chars:
          maximum: 20
  - if:
      properties:
        compatible:
          const: lcdterm,hd44780-mcp23008
    then:
      patternProperties:
        '^lcdterm,.*-pin$':
          maximum: 7
      dependencies:
        lcdterm,read-back: [ 'lcdterm,rw-pin' ]

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@20 {
            compatible = "lcdterm,hd44780-mcp23017";
            reg = <0x20>;
            display-width-chars = <16>;
            display-height-chars = <2>;
            lcdterm,no-backlight;
            gpio-controller;
            #gpio-cells = <2>;
        };
    };
