# SPDX-License-Identifier: GPL-2.0

KDIR ?= /lib/modules/$(shell uname -r)/build
BOARD ?= original
KERNEL ?= stock
FUZZ_SECONDS ?= 600
RUN_SECONDS ?= 600
PREFIX ?= /usr/local
export DESTDIR PREFIX LIBDIR KDIR KERNEL FUZZ_SECONDS BOARD SCRIPTS RUN RUN_SECONDS T

LAB = PYTHONPATH=selftests/harness /usr/bin/python3 -B -m lab

.PHONY: module tools overlays install install-module install-tools uninstall deb \
	demo test test-all coverage mutants fuzz bench lint picture unicode-tables \
	compile_commands.json clean help

module: ## build/lcdterm.ko, for the running kernel or KDIR=
	+@scripts/build-module.sh "$$KDIR"

tools: build/terminfo/l/lcdterm ## build/lcdtermctl, build/lcdterm-serial, the library and the terminfo entry
	@$(CC) -E -include crypt.h -include yaml.h - </dev/null >/dev/null 2>&1 || scripts/need.sh tools
	@$(MAKE) -s -C userspace/lib OUTPUT="$(CURDIR)/build"
	@$(MAKE) -s -C userspace/lcdtermctl OUTPUT="$(CURDIR)/build"
	@$(MAKE) -s -C userspace/lcdterm-serial OUTPUT="$(CURDIR)/build"

overlays: ## build/overlays/*.dtbo, for a Raspberry Pi
	@command -v dtc >/dev/null || scripts/need.sh overlays
	@mkdir -p build/overlays
	@for source in dts/*.dtso; do \
		dtc -q -@ -o "build/overlays/$$(basename "$$source" .dtso).dtbo" "$$source" || exit; \
	done

build/terminfo/l/lcdterm: userspace/lcdterm.terminfo
	@mkdir -p build/terminfo
	@tic -o build/terminfo $<

install: install-module install-tools ## both of the next two; takes DESTDIR= and PREFIX=

install-module: module ## the module, for this kernel alone
	@scripts/install.sh module

install-tools: tools overlays ## programs, library, headers, overlays, terminfo, udev rule, systemd units
	@scripts/install.sh tools

uninstall: ## remove what install put there
	@scripts/install.sh --remove module tools

deb: ## build/*.deb: the module for DKMS, the tools, the library and Python's package
	@scripts/need.sh deb
	@scripts/build-deb.sh

demo: ## try it under QEMU; BOARD= picks the hardware, SCRIPTS= brings a folder, RUN= runs a script, PYTHON=1 adds Python
	@scripts/need.sh demo
	@$(LAB) demo --kernel "$$KERNEL" --board "$$BOARD" $(if $(SCRIPTS),--scripts "$$SCRIPTS") \
		$(if $(filter 1,$(PYTHON)),--python) $(if $(RUN),--run="$$RUN" --seconds "$$RUN_SECONDS")

test: ## kselftests under QEMU and unit tests; T="program[.test] area/" picks some, KERNEL= a kernel
	@scripts/need.sh test
	@$(LAB) test --only "$$T" --kernel "$$KERNEL" $(if $(filter 1,$(BRIEF)),--brief)

test-all: ## the same on more kernels, with the torture tests and a short fuzz (BRIEF=1)
	@scripts/need.sh test-all
	@$(LAB) test-all $(if $(filter 1,$(BRIEF)),--brief)

coverage: ## the driver's line coverage; T= adds some tests' lines to the last result
	@scripts/need.sh coverage
	@$(LAB) coverage --only "$$T"

mutants: ## break the driver in many ways, and see a test fail for each
	@scripts/need.sh mutants
	@$(LAB) mutants --only "$$T"

fuzz: ## fuzz the plain logic, the tools and the whole driver, for FUZZ_SECONDS= each
	@scripts/need.sh fuzz
	@$(LAB) fuzz --seconds "$$FUZZ_SECONDS"

bench: ## measure against mainline, LCDproc and luma.lcd, in counted time; T= picks parts
	@scripts/need.sh bench
	@$(LAB) bench --only "$$T"

lint: ## checkpatch, sparse, W=1, dt-schema, shellcheck, flake8, mypy, Sphinx
	@scripts/need.sh lint
	@$(LAB) lint

picture: ## remake the README's picture from the virtual board
	@scripts/need.sh demo
	@$(LAB) picture

unicode-tables: ## remake driver/text/unicode-tables.h from Debian's unicode-data
	@scripts/need.sh unicode-tables
	@mkdir -p build
	@/usr/bin/python3 -B scripts/unicode_tables.py >build/unicode-tables.h
	@mv build/unicode-tables.h driver/text/

compile_commands.json: ## for clangd: how the driver and the virtual board are compiled
	@scripts/need.sh demo
	@$(LAB) compile-commands

clean: ## remove build/; downloaded kernels stay in ~/.cache/lcdterm
	rm -rf build

help: ## this list
	@sed -n 's/^\([a-z_.-]*\):.* ## /\1\t/p' Makefile | expand -t 23
