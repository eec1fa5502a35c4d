# SPDX-License-Identifier: GPL-2.0
# A brewery's mash tun, for brewery.sh. Try it with: lcdtermctl panel --preview 20x4 brewery.yaml

settings: /var/tmp/brewery.conf
home:
  - ["{mash}", "{%H:%M}"]
  - "Set {target}"
items:
  - reading: mash
    label: Mash
    unit: °C
    stale: 10
  - alert: hot
  - menu: control
    label: Control
    items:
      - {number: target, label: Target, min: 20, max: 100, step: 0.5, value: 66, unit: °C}
      - {switch: heater, label: Heater}
      - {choice: pump, label: Pump, choices: [Off, Slow, Fast]}
      - {action: drain, label: Drain, confirm: "Drain the tun?"}
  - {time: start, label: Start at, value: "06:00"}
  - menu: service
    label: Service
    # The PIN is 2468. To make another: lcdtermctl hash
    pin: $y$j9T$IkjibmK8dNsF4Lgcca3MQ.$S8J/C7PeXg2PZGyr5KiknErFQlJkAlFmLJlCp889X27
    items:
      - {ipv4: address, label: Address, value: 192.168.1.20}
      - {password: wifi, label: Wi-Fi key, min_length: 8, max_length: 63}
