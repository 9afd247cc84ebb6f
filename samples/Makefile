# Builds and checks every program in this folder and the two levels below it. Copy it next to your own programs.
#
#     make           compile each source: x.flr gives x
#     make check     run each program that has an x.out, with x.in as its input, and compare what it prints
#     make clean
#
# A folder that has a main.flr is one program, `main`, made of all its .flr files.
# Options go in FLOORFLAGS, as in: make FLOORFLAGS='-g -O0'

FLOORC ?= floorc
FLOORFLAGS ?=
RUN ?= qemu-riscv64

MAKEFLAGS += --no-builtin-rules
.DELETE_ON_ERROR:
.SECONDEXPANSION:

find = $(wildcard $(1) */$(1) */*/$(1))
objects-beside = $(patsubst %.flr,%.o,$(wildcard $(patsubst %main,%*.flr,$(1))))

LINKED := $(basename $(call find,main.flr))
OBJECTS := $(call objects-beside,$(LINKED))
SOURCES := $(foreach extension,flr ci stl gr gpp gre latb lat,$(call find,*.$(extension)))
PROGRAMS := $(LINKED) $(basename $(filter-out $(OBJECTS:.o=.flr),$(SOURCES)))
CHECKS := $(patsubst %.out,%.check,$(wildcard $(PROGRAMS:=.out)))

.PHONY: all check clean $(CHECKS)
all: $(PROGRAMS)
check: $(CHECKS)
clean:
	rm -f $(PROGRAMS) $(OBJECTS) $(PROGRAMS:=.actual)

COMPILE = $(FLOORC) $(FLOORFLAGS) $^ -o $@

%: %.flr  ; $(COMPILE)
%: %.ci   ; $(COMPILE)
%: %.stl  ; $(COMPILE)
%: %.gr   ; $(COMPILE)
%: %.gpp  ; $(COMPILE)
%: %.gre  ; $(COMPILE)
%: %.latb ; $(COMPILE)
%: %.lat  ; $(COMPILE)

%.o: %.flr
	$(COMPILE) -c

$(LINKED): $$(call objects-beside,$$@)
	$(COMPILE)

# Only the output is compared, since a Latte program chooses its own exit status. A wrong output is kept in x.actual.
$(CHECKS): %.check: % %.out
	@$(RUN) ./$* < $(firstword $(wildcard $*.in) /dev/null) > $*.actual; diff -u $*.out $*.actual
	@rm $*.actual
	@echo "ok $*"
