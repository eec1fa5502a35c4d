# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/lcdterm,ks0108.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: 128x64 graphic LCD with two KS0108 controllers on GPIO lines

maintainers:
  - lcdterm maintainers <maintainers@lcdterm.invalid>

properties:
  compatible:
    const: lcdterm,ks0108

  data-gpios:
    description: DB0 to DB7.
    minItems: 8
    maxItems: 8

  rs-gpios:
    description: Also called D/I.
    maxItems: 1

  enable-gpios:
    maxItems: 1

  cs-gpios:
    description: The left half's chip select, then the right's. Active means selected.
    minItems: 2
    maxItems: 2

  rw-gpios:
    description: Leave it out if R/W is tied to ground.
    maxItems: 1

  reset-gpios:
    description: Active means held in reset.
    maxItems: 1

  backlight-gpios:
    maxItems: 1

  lcdterm,backlight-timeout-ms:
    description: The backlight goes out this long after the last key; 0 is never.
    maximum: 86400000
    default: 0

  lcdterm,read-back:
    description: It is electrically safe to read the LCD.
    type: boolean

  lcdterm,execution-time-us:
    description: The longest that a transfer keeps a controller busy, three of its clocks.
    minimum: 1
    maximum: 5000
    default: 60

  lcdterm,power-on-delay-ms:
    description: The wait before each initialisation.
    maximum: 5000
    default: 40

required:
  - compatible
  - data-gpios
  - rs-gpios
  - enable-gpios
  - cs-gpios

dependencies:
  lcdterm,read-back: [rw-gpios]

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "lcdterm,ks0108";
        data-gpios = <&gpio 4 0>, <&gpio 5 0>, <&gpio 6 0>, <&gpio 7 0>,
                     <&gpio 8 0>, <&gpio 9 0>, <&gpio 10 0>, <&gpio 11 0>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 22 GPIO_ACTIVE_LOW>, <&gpio 23 GPIO_ACTIVE_LOW>;
        reset-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
    };
