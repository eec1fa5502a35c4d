# SPDX-License-Identifier: GPL-2.0
"""The example controller, in C, Python and shell, played against the glass."""

import unittest

from lab import programs
from lab.host import BUILD, ROOT, run
from lab.kernels import ARM64

from .case import run_in_guest

EXAMPLES = ROOT / "userspace/examples"
WAYS = ("/tmp/brewery", "python3 -uB examples/brewery.py",
        "examples/brewery.sh")

BEGIN = """set -e
mkdir -p /var/tmp
see() { board wait "$1" 120; sleep 0.4; }
turn() { for _ in $(seq "$2"); do board press "$1"; sleep 0.1; done; }
heat() { echo "$1" >/tmp/next; mv /tmp/next /tmp/mash; }
play() {
    rm -f /var/tmp/brewery.conf
    heat 65400
    date -s 12:34:00 >/dev/null
    setsid $1 >/tmp/said &
    see 65.4
    board wait 12:3
    story
    kill -9 -$!
    see START
    heat 65400
    setsid $1 >/dev/null &
    see 'Set 72.5'
    kill -9 -$!
    see START
    grep -q 'target is 72.5' /tmp/said
    grep -v '^#' /var/tmp/brewery.conf
}
"""
ON_A_PAD = """story() {
    board press Enter 8 Enter Enter 7 2
    heat 81000; see 'Too hot!'; board press Enter; see '72°C'
    board press D 5 Enter Backspace 8 Enter 0 7 3 0 Enter
    see 07:30
    board press 8 Enter 2 4 6 8 Enter; see Addre
    board press Enter 1 0 D 0 D 0 D 3 0 Enter; see 10.0.0.30
    board press 8 Enter 2 3 4 5 6 7 8 9 9 Enter; see '****'
}
"""
ON_A_KNOB = """story() {
    board press Enter Up Enter Enter; turn Up 12
    heat 81000; see 'Too hot!'; board press Enter; see '72.0°C'
    board press Up Enter; board hold Enter 1
    board press Up Enter Up Enter; turn Up 30; board press Enter
    see 07:30
    board press Up Enter
    for digit in 2 4 6 8; do turn Up $digit; board press Enter; done
    board press Down Enter; see Addre
    board press Enter Up Enter Enter Enter Down Enter Up Enter
    for digit in 1 2 3 4 5 6 7 8; do board press Up Enter; done
    board press Down Enter; see '****'
}
"""


class Brewery(unittest.TestCase):
    def play(self, board, story, address, wifi, ways=WAYS):
        library = programs.library(ARM64)
        run(f"{ARM64.cross}gcc", "-Wall", "-Werror", EXAMPLES / "brewery.c",
            f"-I{ROOT}/userspace/lib", f"-I{ROOT}/userspace/lib/include",
            library, "-Wl,--allow-shlib-undefined", "-o", BUILD / "brewery")
        played = run_in_guest(
            BEGIN + story + "".join(f"play '{way}'\n" for way in ways), board,
            {"/tmp/brewery": BUILD / "brewery"}, python=True)
        self.assertEqual(played, (0, len(ways) * (
            "format = 1\ntarget = 72.5\nstart = 07:30\n"
            f"address = {address}\nwifi = {wifi}\nend\n"), ""))

    def test_it_is_short(self):
        for name, most in (("py", 40), ("c", 70), ("sh", 15)):
            lines = (EXAMPLES / f"brewery.{name}").read_text().splitlines()
            self.assertLessEqual(len(lines), most, name)

    def test_on_a_pad(self):
        self.play("backpack", ON_A_PAD, "10.0.0.30", "adgjmptx")

    def test_on_a_knob(self):
        self.play("encoder", ON_A_KNOB, "193.168.1.19", "11111111")

    def test_on_a_pixel_display(self):
        played = run_in_guest("""set -e
            mkdir -p /var/tmp
            echo mash 65.4 | lcdtermctl panel examples/brewery.yaml >/tmp/out &
            board wait Enter=Menu; sleep 0.4
            board press Enter 8 Enter Enter 7 0 Enter
            board wait 70.0; tail -n 1 /tmp/out""", "ks0108")
        self.assertEqual(played, (0, "target 70.0\n", ""))
