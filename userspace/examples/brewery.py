#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""A brewery's mash tun. The sensor is a file of millidegrees."""

import os
from pathlib import Path

from lcdterm.panel import Panel

SENSOR = Path(os.environ.get("SENSOR", "/tmp/mash"))

panel = Panel(home="{mash}\t{%H:%M}\nSet {target}",
              settings="/var/tmp/brewery.conf",
              on_change=lambda name, value: name == "wifi" or
              print(name, "is", value))
panel.reading("mash", "Mash", unit="°C", stale=10)
panel.alert("hot")
control = panel.menu("control", "Control")
control.number("target", "Target", 20, 100, step=0.5, value=66, unit="°C")
control.switch("heater", "Heater")
control.choice("pump", "Pump", ["Off", "Slow", "Fast"])
control.action("drain", "Drain", lambda: print("draining"),
               confirm="Drain the tun?")
panel.time("start", "Start at", value="06:00")
service = panel.menu("service", "Service", pin="2468")
service.ipv4("address", "Address", value="192.168.1.20")
service.password("wifi", "Wi-Fi key", min_length=8, max_length=63)


@panel.every(1)
def measure() -> None:
    if SENSOR.exists():
        celsius = int(SENSOR.read_text()) / 1000
        panel["mash"] = f"{celsius:.1f}"
        panel["hot"] = "Too hot!" if celsius > 80 else ""


panel.run()
