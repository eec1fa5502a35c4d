# SPDX-License-Identifier: GPL-2.0
project = "lcdterm"
copyright = "the lcdterm maintainers"
highlight_language = "none"
