# Builds and installs libquorem_c, quorem.h and quorem.pc on Linux.
#
#   make && sudo make install
#
# `install` does not build, so that Cargo never runs as root.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
PROFILE ?= release
# A packaged crate stands alone, with no workspace above it.
root := $(if $(wildcard Cargo.toml.orig),.,../..)
CARGO_TARGET_DIR ?= $(root)/target
export CARGO_TARGET_DIR

built := $(CARGO_TARGET_DIR)/$(PROFILE:dev=debug)
libraries := $(built)/libquorem_c.so $(built)/libquorem_c.a
version := $(shell sed -n 's/^version = "\(.*\)"/\1/p' $(root)/Cargo.toml | head -n 1)

.PHONY: all install uninstall header

all:
	cargo rustc --locked --profile $(PROFILE) --crate-type cdylib,staticlib

$(libraries):
	$(error $@ is missing: run make first)

install: $(libraries)
	install -d "$(DESTDIR)$(PREFIX)/include" "$(DESTDIR)$(LIBDIR)/pkgconfig"
	install -m 644 include/quorem.h "$(DESTDIR)$(PREFIX)/include"
	install -m 644 $(libraries) "$(DESTDIR)$(LIBDIR)"
	sed -e 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@VERSION@|$(version)|' quorem.pc.in \
		>"$(DESTDIR)$(LIBDIR)/pkgconfig/quorem.pc"

uninstall:
	rm -f "$(DESTDIR)$(PREFIX)/include/quorem.h" "$(DESTDIR)$(LIBDIR)/pkgconfig/quorem.pc" \
		"$(DESTDIR)$(LIBDIR)/libquorem_c.so" "$(DESTDIR)$(LIBDIR)/libquorem_c.a"

# Needs cbindgen 0.29. With CBINDGEN_FLAGS=--verify, fails if the header was out of date.
header:
	cbindgen --quiet $(CBINDGEN_FLAGS) --config cbindgen.toml --output include/quorem.h src/lib.rs
