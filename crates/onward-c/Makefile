# make install [PREFIX=/usr/local] [DESTDIR=]
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
CARGO ?= cargo
CARGO_TARGET_DIR ?= $(if $(wildcard ../../Cargo.lock),../../target,target)
# Set this to take libraries that are built already.
BUILT ?=
FROM = $(or $(BUILT),$(CARGO_TARGET_DIR)/release)
SHARED = libonward_c.$(if $(filter Darwin,$(shell uname)),dylib,so)
VERSION = $(shell $(CARGO) pkgid | sed 's/.*[\#@]//')

.PHONY: build install

build:
	$(if $(BUILT),,$(CARGO) build --release --locked --target-dir "$(CARGO_TARGET_DIR)")

install: build
	install -d "$(DESTDIR)$(PREFIX)/include" "$(DESTDIR)$(LIBDIR)/pkgconfig"
	install -m 644 include/onward.h "$(DESTDIR)$(PREFIX)/include"
	install -m 644 "$(FROM)/libonward_c.a" "$(FROM)/$(SHARED)" "$(DESTDIR)$(LIBDIR)"
ifeq ($(SHARED),libonward_c.so)
	mv "$(DESTDIR)$(LIBDIR)/$(SHARED)" "$(DESTDIR)$(LIBDIR)/$(SHARED).0"
	ln -sf $(SHARED).0 "$(DESTDIR)$(LIBDIR)/$(SHARED)"
endif
	sed -e 's|@PREFIX@|$(PREFIX)|' -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@VERSION@|$(VERSION)|' \
		onward.pc.in >"$(DESTDIR)$(LIBDIR)/pkgconfig/onward.pc"
