# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/lcdterm,hd44780.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: HD44780 character LCD on GPIO lines

maintainers:
  - lcdterm maintainers <maintainers@lcdterm.invalid>

properties:
  compatible:
    const: lcdterm,hd44780

  data-gpios:
    description: DB4 to DB7.
    minItems: 4
    maxItems: 4

  rs-gpios:
    maxItems: 1

  enable-gpios:
    maxItems: 1

  rw-gpios:
    description: Held low. Leave it out if R/W is tied to ground.
    maxItems: 1

  display-width-chars:
    description: Characters in a row.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 40

  display-height-chars:
    description: Rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    const: 2

required:
  - compatible
  - data-gpios
  - rs-gpios
  - enable-gpios
  - display-width-chars
  - display-height-chars

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "lcdterm,hd44780";
        data-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>, <&gpio 26 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>;
        display-width-chars = <16>;
        display-height-chars = <2>;
    };
