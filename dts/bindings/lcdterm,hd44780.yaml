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
    description: DB4 to DB7, or DB0 to DB7.
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  rs-gpios:
    maxItems: 1

  enable-gpios:
    description:
      Two for a module with more than 20 columns and more than 2 rows, the upper
      controller's first; otherwise one.
    minItems: 1
    maxItems: 2

  rw-gpios:
    description: Leave it out if R/W is tied to ground.
    maxItems: 1

  backlight-gpios:
    maxItems: 1

required:
  - compatible
  - data-gpios
  - rs-gpios
  - enable-gpios

dependencies:
  lcdterm,read-back: [rw-gpios]

allOf:
  - $ref: lcdterm,hd44780-common.yaml#
  - if:
      properties:
        display-width-chars:
          minimum: 21
        display-height-chars:
          minimum: 3
    then:
      properties:
        enable-gpios:
          minItems: 2
    else:
      properties:
        enable-gpios:
          maxItems: 1

unevaluatedProperties: false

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
