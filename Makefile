# SPDX-License-Identifier: GPL-2.0

KDIR ?= /lib/modules/$(shell uname -r)/build
BOARD ?= original

LAB = PYTHONPATH=selftests /usr/bin/python3 -B -m lab

.PHONY: module demo test lint clean help

module: ## build/lcdterm.ko, for the running kernel or KDIR=
	+@scripts/build-module.sh '$(KDIR)'

demo: ## try it under QEMU; SCRIPTS=folder brings your own along
	@scripts/need.sh demo
	@$(LAB) demo --board '$(BOARD)' $(if $(SCRIPTS),--scripts '$(SCRIPTS)')

test: ## kselftests under QEMU and unit tests; T=program[.test] picks some
	@scripts/need.sh test
	@$(LAB) test --only '$(T)'

lint: ## checkpatch, sparse, W=1, dt-schema, shellcheck, flake8, mypy, Sphinx
	@scripts/need.sh lint
	@$(LAB) lint

clean: ## remove build/; downloaded kernels stay in ~/.cache/lcdterm
	rm -rf build

help: ## this list
	@sed -n 's/^\([a-z-]*\):.* ## /\1\t/p' Makefile | expand -t 12
