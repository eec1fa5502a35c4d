# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/lcdterm,led-matrix.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: 8x8 LED matrix of one or two colours, on GPIO lines that do not sleep

maintainers:
  - lcdterm maintainers <maintainers@lcdterm.invalid>

properties:
  compatible:
    const: lcdterm,led-matrix

  col-gpios:
    description: Left to right. Active means lit.
    minItems: 8
    maxItems: 8

  red-gpios:
    description: The red rows, bottom to top. Active means lit.
    minItems: 8
    maxItems: 8

  green-gpios:
    description: The green rows, likewise.
    minItems: 8
    maxItems: 8

  lcdterm,scroll-step-ms:
    description: Text moves by one pixel in this time.
    minimum: 10
    maximum: 10000
    default: 80

  lcdterm,scan-in-irq:
    description:
      The lines' GPIO controller can change a direction in atomic context, so
      the timer interrupt may set open-drain and open-source lines too.
    type: boolean

  lcdterm,blanking-us:
    description: From turning a column off to changing the rows.
    maximum: 20
    default: 1

required:
  - compatible
  - col-gpios

anyOf:
  - required: [red-gpios]
  - required: [green-gpios]

additionalProperties: false

examples:
  - |
    display {
        compatible = "lcdterm,led-matrix";
        col-gpios = <&gpio 20 0>, <&gpio 21 0>, <&gpio 22 0>, <&gpio 23 0>,
                    <&gpio 24 0>, <&gpio 25 0>, <&gpio 26 0>, <&gpio 27 0>;
        red-gpios = <&gpio 4 1>, <&gpio 5 1>, <&gpio 6 1>, <&gpio 7 1>,
                    <&gpio 8 1>, <&gpio 9 1>, <&gpio 10 1>, <&gpio 11 1>;
    };
