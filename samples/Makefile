# Builds and checks every program in this folder and the two levels below it. Copy it next to your own programs.
#
#     make           compile each source: x.flr gives x
#     make check     run each program that has an x.out, with x.in as its input, and compare what it prints
#     make clean     remove what this Makefile made, and nothing else
#
# A folder that has a main.flr is one program, `main`, made of all its .flr files.
# The folders beside a rungs.txt are floorjudge's ladder, which has wrong programs too, and are left out.
# Options go in FLOORFLAGS, as in: make FLOORFLAGS='-g -O0'
# For RARS: make check FLOORFLAGS='--target rars' RUN='java -jar rars.jar nc me ae2 se4'

FLOORC ?= floorc
FLOORFLAGS ?=
RUN ?= qemu-riscv64

EXTENSIONS := flr ci stl min c++ gr gpp gre latb lat cpy

# ---- Shell functions. Make cuts a name at each space and gives other signs a meaning, while the shell can keep any
# name whole. The lines of a function are joined into one, so each command ends with a semicolon.

# Beside each file x that is made, .x.floorc-made holds its checksum. Only a file that still matches that is ever
# replaced or removed.
define OWNING
note_of() { note="./$$1"; note="$${note%/*}/.$${note##*/}.floorc-made"; };
remember() { note_of "$$1"; cksum < "$$1" > "$$note"; };
is_ours() {
    note_of "$$1";
    [ -f "$$1" ] && [ ! -L "$$1" ] && [ -f "$$note" ] && [ "$$(cksum < "$$1")" = "$$(cat "$$note")" ];
};
may_write() { { [ ! -e "$$1" ] && [ ! -L "$$1" ]; } || is_ours "$$1"; };
remove() { if is_ours "$$1"; then printf 'rm %s\n' "$$1"; rm -- "$$1" || return; fi; rm -f "$$note"; };
endef

# build OUTPUT ARGUMENT...
define BUILDING
build() {
    output=$$1; shift;
    if ! may_write "$$output"; then
        printf '%s was not made by this Makefile, so it is not replaced. Rename or remove it.\n' "$$output" >&2;
        return 1;
    fi;
    set -- $(FLOORC) $(FLOORFLAGS) "$$@" -o "$$output";
    printf '%s\n' "$$*";
    "$$@" && remember "$$output";
};
endef

# check PROGRAM. Only the output is compared, since a Latte program chooses its own exit status. A line of x.in or
# x.out may end with CRLF. A wrong output is kept in x.actual.
define CHECKING
input_of() { if [ -f "$$1.in" ]; then LC_ALL=C sed "s/$$(printf '\r')\$$//" < "$$1.in"; fi; };
check() {
    actual=$$(mktemp) || return;
    input_of "$$1" | $(RUN) "./$$1" > "$$actual";
    remove "$$1.actual" > /dev/null;
    if diff -u --strip-trailing-cr -L "$$1.out" -L "$$1.actual" "./$$1.out" "$$actual"; then
        rm "$$actual"; printf 'ok %s\n' "$$1"; return;
    fi;
    if may_write "$$1.actual"; then cat "$$actual" > "$$1.actual"; remember "$$1.actual"; fi;
    rm "$$actual"; return 1;
};
endef

# each_program ACTION runs ACTION PROGRAM SOURCE... for every program. A program is plain if make can take all its
# names as they are. The others have no rules of their own, and are built and checked here.
define LISTING
each_program() {
    failed=0;
    for source in $(foreach extension,$(EXTENSIONS),./*.$(extension) ./*/*.$(extension) ./*/*/*.$(extension)); do
        [ -f "$$source" ] || continue;
        folder=$${source%/*};
        [ ! -f "$${folder%/*}/rungs.txt" ] || continue;
        if [ "$${source##*.}" != flr ] || [ ! -f "$$folder/main.flr" ]; then
            "$$1" "$${source%.*}" "$$source" || failed=1;
        elif [ "$$source" = "$$folder/main.flr" ]; then
            "$$1" "$$folder/main" "$$folder"/*.flr || failed=1;
        fi;
    done;
    return $$failed;
};
is_plain() {
    case $$1 in (./-* | ./all | ./check | ./clean | ./others | ./Makefile | *.check) return 1;; esac;
    [ "$$(printf %s "$$@" | LC_ALL=C tr -c 'A-Za-z0-9_./+\200-\377-' _)" = "$$(printf %s "$$@")" ];
};
list() { if is_plain "$$@"; then echo "$$1"; else echo others; fi; };
build_other() {
    if is_plain "$$@"; then return; fi;
    for file in "$$@"; do
        if [ ! -f "$$1" ] || [ "$$file" -nt "$$1" ]; then build "$$@"; return; fi;
    done;
};
check_other() { is_plain "$$@" || [ ! -f "$$1.out" ] || check "$$1"; };
endef

FUNCTIONS = $(strip $(OWNING) $(BUILDING) $(CHECKING) $(LISTING))
quoted = '$(subst ','\'',$(1))'

# ---- The rules.

MAKEFLAGS += --no-builtin-rules
.SECONDEXPANSION:

objects-beside = $(patsubst %.flr,%.o,$(wildcard $(patsubst %main,%*.flr,$(1))))

# The word `others` stands for all the programs that are not plain.
PROGRAMS := $(sort $(patsubst ./%,%,$(shell $(strip $(LISTING)) each_program list)))
PLAIN := $(filter-out others,$(PROGRAMS))
LINKED := $(basename $(wildcard $(addsuffix .flr,$(filter main %/main,$(PLAIN)))))
CHECKS := $(patsubst %.out,%.check,$(wildcard $(PLAIN:=.out)))

.PHONY: all check clean others others.check $(CHECKS)
all: $(PROGRAMS)
check: $(CHECKS) $(addsuffix .check,$(filter others,$(PROGRAMS)))
clean:
	@$(FUNCTIONS) for made in ./.*.floorc-made ./*/.*.floorc-made ./*/*/.*.floorc-made; do \
	    name=$${made##*/}; name=$${name#.}; \
	    [ ! -f "$$made" ] || remove "$${made%/*}/$${name%.floorc-made}" || exit; \
	done

COMPILE = @$(FUNCTIONS) build $(call quoted,$@) $(call quoted,$<)

%: %.flr  ; $(COMPILE)
%: %.ci   ; $(COMPILE)
%: %.stl  ; $(COMPILE)
%: %.min  ; $(COMPILE)
%: %.c++  ; $(COMPILE)
%: %.gr   ; $(COMPILE)
%: %.gpp  ; $(COMPILE)
%: %.gre  ; $(COMPILE)
%: %.latb ; $(COMPILE)
%: %.lat  ; $(COMPILE)
%: %.cpy  ; $(COMPILE)

%.o: %.flr
	$(COMPILE) -c

$(LINKED): $$(call objects-beside,$$@)
	@$(FUNCTIONS) build $@ $^

$(CHECKS): %.check: % %.out
	@$(FUNCTIONS) check $*

others:
	@$(FUNCTIONS) each_program build_other

others.check: others
	@$(FUNCTIONS) each_program check_other

# Without this rule, make would try to build the Makefile itself from a source named Makefile.flr.
Makefile: ;
