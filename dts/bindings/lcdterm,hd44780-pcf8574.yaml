# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/lcdterm,hd44780-pcf8574.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: HD44780 character LCD with a PCF8574 I2C backpack

maintainers:
  - lcdterm maintainers <maintainers@lcdterm.invalid>

description:
  The pin properties say which of P0 to P7 each signal is on; the defaults are
  those of the common board. The LCD's waits are made from the clock-frequency
  of the adapter (i2c-gpio,delay-us for i2c-gpio). Without one, they allow for
  1 MHz.

properties:
  compatible:
    const: lcdterm,hd44780-pcf8574

  reg:
    maxItems: 1

  lcdterm,rs-pin:
    description: The pin of RS.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 0

  lcdterm,rw-pin:
    description: The pin of R/W.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 1

  lcdterm,enable-pin:
    description: The pin of E.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 2

  lcdterm,backlight-pin:
    description: The pin of the backlight.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 3

  lcdterm,db4-pin:
    description: The pin of DB4.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 4

  lcdterm,db5-pin:
    description: The pin of DB5.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 5

  lcdterm,db6-pin:
    description: The pin of DB6.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 6

  lcdterm,db7-pin:
    description: The pin of DB7.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 7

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

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@27 {
            compatible = "lcdterm,hd44780-pcf8574";
            reg = <0x27>;
            display-width-chars = <20>;
            display-height-chars = <4>;
        };
    };
