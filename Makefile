# make             build build/mint, build/libmint.a and build/libmint.so
# make reproduce   rerun the paper into results/ and paper_tables.md  [SPLITS GRAPHS SAMPLES OUT]
# make cell        rerun one cell: DATA=spam GRAPH=BA-1 ALPHA=2-7-1   [METHOD PROTOCOL]
# make simplex     redraw one integrality map: GRAPH=SW-1             [DATA SAMPLES OUT REGIONS=1]
# make sweep       redraw one loss-difference map: GRAPH=email        [DATA SAMPLES OUT]
# make verify      recompute everything and compare it with results/
# make install     or uninstall, the program and the library           [PREFIX LIBDIR DESTDIR]
# make dist        pack the last commit as mint-VERSION.tar.gz
# make test, test-sanitized, test-threads, test-browser, test-cluster, fuzz, lint, format, bench, clean
#
# SEED and JOBS work wherever they mean something; ARGS passes any other option. OFFLINE=1 keeps
# off the network for data, and CHECK_PACKAGES=0 leaves the system's packages alone.

RELEASE := $(shell sed -n 's/^.define MINT_VERSION "\(.*\)"/\1/p' include/mint.h)
BUILD ?= build
CFLAGS ?= -O3 -g
CXXFLAGS ?= $(CFLAGS)
ASSERTS ?= -DNDEBUG
OBJCOPY ?= objcopy
# conda's pkg-config would search the PREFIX of `make install`.
PKG_CONFIG ?= env -u PREFIX pkg-config
# A conda environment with a compiler of its own, such as environment.yml's, has the packages too.
CHECK_PACKAGES ?= $(if $(and $(CONDA_PREFIX),$(filter $(CONDA_PREFIX)/%,$(shell command -v $(CC)))),0,1)

MAKEFLAGS += --no-builtin-rules --no-print-directory
ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(shell nproc)
endif
.DELETE_ON_ERROR:
.SECONDARY:
.DEFAULT_GOAL := all

# ---- Packages: settled while this file is read, before anything asks pkg-config ----------------

goals := $(or $(MAKECMDGOALS),all)
wanted = $(if $(filter $(2),$(goals)),$(1))
package_groups := $(if $(filter-out clean uninstall dist %/libmint.so,$(goals)),build) \
    $(call wanted,test,test test-sanitized test-threads) $(call wanted,lint,lint format) \
    $(call wanted,python,test lint format bench) $(call wanted,node,lint test-browser) \
    $(call wanted,browser,test-browser) $(call wanted,bench,bench) \
    $(call wanted,fuzz,fuzz) $(call wanted,cluster,test-cluster)
ifeq ($(CHECK_PACKAGES),1)
ifneq ($(shell scripts/packages.sh $(package_groups) && echo ready),ready)
$(error Some packages are missing)
endif
endif

PACKAGES := igraph gsl cairo jansson libarchive zlib libcurl nettle libutf8proc expat
ifneq ($(filter build,$(package_groups)),)
ifneq ($(shell $(PKG_CONFIG) --print-errors --cflags $(PACKAGES) >/dev/null && echo found),found)
$(error Some packages are missing; see docs/install.md)
endif
# Older releases have other types, and draw other random graphs from the same seed.
ifeq ($(shell $(PKG_CONFIG) --exists 'igraph < 0.10' && echo old),old)
$(error MINT needs igraph 0.10 or later, and this is $(shell $(PKG_CONFIG) --modversion igraph); \
    see docs/install.md)
endif
endif

# ---- The program -------------------------------------------------------------------------------

LAYERS := core formats datasets learners generators baselines algorithms library plots experiments
SOURCES := $(sort $(shell find $(LAYERS) cli -name '*.c'))
HEADERS := $(sort $(shell find $(LAYERS) cli include -name '*.h'))
COMMANDS := $(basename $(notdir $(filter cli/commands/%,$(SOURCES))))
comma := ,
objects = $(patsubst %,$(BUILD)/obj/%.o,$(basename $(1)))

# libsvm has no pkg-config file, and Debian gives its header a folder.
PACKAGE_FLAGS := $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(PACKAGES) 2>/dev/null)) \
    -idirafter /usr/include/libsvm
# MINT and igraph get the reference BLAS and LAPACK, which Debian keeps in folders of their own. The
# system's choice is often OpenBLAS, which starts a thread for each core before main(), hangs under
# a limit on memory, and rounds differently on each processor.
library_folder = $(dir $(realpath $(shell $(CC) -print-file-name=$(1))))
REFERENCE_BLAS := $(addprefix -Wl$(comma)--disable-new-dtags$(comma)-rpath$(comma), \
    $(call library_folder,blas/libblas.so.3) $(call library_folder,lapack/liblapack.so.3))
# Optional libraries: the replay's learner needs L-BFGS-B, and LIBLINEAR is a peer in tests. Each
# variable is 1 or 0, as is its MINT_HAS_ macro.
has_library = $(if $(call library_folder,lib$(1).so),1,0)
LBFGSB := $(or $(LBFGSB),$(call has_library,lbfgsb))
LIBLINEAR := $(or $(LIBLINEAR),$(call has_library,linear))
OPTIONAL := -DMINT_HAS_LBFGSB=$(LBFGSB) -DMINT_HAS_LIBLINEAR=$(LIBLINEAR)
LIBS := -Wl,--as-needed $(REFERENCE_BLAS) -lglpk -lsvm -llapacke -llapack \
    $(if $(filter 1,$(LBFGSB)),-llbfgsb) $(if $(filter 1,$(LIBLINEAR)),-llinear) \
    $(if $(call library_folder,libiconv.so),-liconv) \
    $(shell $(PKG_CONFIG) --libs $(PACKAGES) 2>/dev/null) -ldl -lm -pthread

WARNINGS := -Wall -Wextra -Wconversion -Wshadow
INCLUDES := -D_GNU_SOURCE -I. -Iinclude -I$(BUILD)/generated $(PACKAGE_FLAGS) $(OPTIONAL) $(CPPFLAGS)
# No fused multiply-adds unless the code asks: results then agree between processors. The
# OpenMP flag only turns on the `simd` pragma; it links nothing.
COMPILE := -std=c11 $(WARNINGS) $(INCLUDES) -ffp-contract=off -fno-math-errno -fopenmp-simd -fPIC \
    -fvisibility=hidden
# clang gives the chooser of a static VECTORISED function a global name, which must then be unique.
ifneq ($(findstring clang,$(shell $(CC) --version 2>/dev/null)),)
COMPILE += -funique-internal-linkage-names
endif
# Text that the program carries, such as templates: `const char text[] = {` `#include "FILE.inc"` `};`
EMBEDDED := $(sort $(shell find experiments plots -name '*.md' -o -name '*.tex' -o -name '*.csv' \
    -o -name '*.html' -o -name '*.css' -o -name '*.js'))
GENERATED := $(addprefix $(BUILD)/generated/,build_info.h commands.inc $(EMBEDDED:=.inc))

# Steps go to standard error, so that `make cell` prints results alone.
step = @mkdir -p $(@D) && echo "  $(1) $@" >&2 &&
replace_if_changed = { cmp -s $@.new $@ && rm $@.new || mv $@.new $@; }

.PHONY: all clean FORCE
all: $(BUILD)/mint $(BUILD)/libmint.a $(BUILD)/libmint.so $(BUILD)/mint.1

$(BUILD)/mint: $(call objects,$(filter cli/%,$(SOURCES))) $(BUILD)/layers.a
	$(call step,LINK) $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/layers.a: $(call objects,$(filter-out cli/%,$(SOURCES)))
	@rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/obj/%.o: %.c $(BUILD)/generated/flags | $(GENERATED)
	$(call step,CC) $(CC) $(COMPILE) $(ASSERTS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/generated/flags: FORCE
	@mkdir -p $(@D) && echo '$(CC) $(COMPILE) $(ASSERTS) $(CFLAGS)' >$@.new \
	    && $(replace_if_changed)

$(BUILD)/generated/build_info.h: FORCE
	@mkdir -p $(@D) && scripts/build-info.sh $(RELEASE) '$(CFLAGS)' $(SOURCES) $(HEADERS) >$@.new \
	    && $(replace_if_changed)

$(BUILD)/generated/commands.inc: FORCE
	@mkdir -p $(@D) && for name in $(COMMANDS); do echo "COMMAND($$name)"; done >$@.new \
	    && $(replace_if_changed)

$(EMBEDDED:%=$(BUILD)/generated/%.inc): $(BUILD)/generated/%.inc: %
	@mkdir -p $(@D) && { od -An -v -tx1 $< | sed "s/ \(..\)/'\\\\x\1',/g" && echo 0; } >$@

clean:
	rm -rf $(BUILD)

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)

# ---- The library, and installing ---------------------------------------------------------------

SONAME := libmint.so.$(firstword $(subst ., ,$(RELEASE)))

# `make build/libmint.so` needs none of the packages.
SOLVERS := $(filter core/% baselines/% algorithms/%,$(SOURCES))
PROGRAM_ONLY := %/glpk.c core/glpk_% algorithms/sdp/csdp%

$(BUILD)/solvers.a: $(call objects,$(filter-out $(PROGRAM_ONLY),$(SOLVERS)) learners/quality.c)
	@rm -f $@ && $(AR) qcs $@ $^

# One object with just the code that library/ reaches, and no global symbol but the public ones.
$(BUILD)/libmint.o: $(call objects,$(filter library/%,$(SOURCES))) $(BUILD)/solvers.a
	@$(CC) -r -nostdlib -o $@ $^ && $(OBJCOPY) --wildcard --keep-global-symbol='mint_*' $@

$(BUILD)/libmint.a: $(BUILD)/libmint.o
	$(call step,AR) rm -f $@ && $(AR) qcs $@ $<

# -z defs: fail here if the library comes to need more than library/mint.pc.in says.
$(BUILD)/libmint.so: $(BUILD)/libmint.o
	$(call step,LINK) $(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME),-z,defs -o $@ $< \
	    -lm -pthread
	@ln -sf libmint.so $(BUILD)/$(SONAME)

$(BUILD)/mint.1: $(BUILD)/mint scripts/man-page.sh
	$(call step,MAN) scripts/man-page.sh $< >$@

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib

.PHONY: install uninstall dist
install: all
install uninstall: export PREFIX := $(PREFIX)
install uninstall: export LIBDIR := $(LIBDIR)
install uninstall:
	@scripts/install.sh $@ $(BUILD) $(RELEASE)

dist:
	@[ -e .git ] || { echo "make dist needs a git clone" >&2 && exit 1; }
	@git diff --quiet HEAD || echo "Changes that are not committed are left out." >&2
	@mkdir -p $(BUILD) && git rev-parse --short=12 HEAD >$(BUILD)/COMMIT
	git archive --prefix=mint-$(RELEASE)/ --add-file=$(BUILD)/COMMIT -o mint-$(RELEASE).tar.gz HEAD

# ---- The experiments ---------------------------------------------------------------------------

option = $(if $($(2)),--$(1) '$($(2))')
STUDY = $(call option,splits,SPLITS) $(call option,graphs,GRAPHS)
COMMON = $(call option,seed,SEED) $(call option,jobs,JOBS) $(ARGS)

.PHONY: reproduce cell simplex sweep verify
reproduce: $(BUILD)/mint
	@$< reproduce $(STUDY) $(call option,samples,SAMPLES) $(call option,out,OUT) $(COMMON)

cell: $(BUILD)/mint
	@$< cell $(call option,data,DATA) $(call option,graph,GRAPH) $(call option,alpha,ALPHA) \
	    $(call option,method,METHOD) $(call option,protocol,PROTOCOL) --csv $(STUDY) $(COMMON)

# A map replaces the one in results/ only if it is that very map; any other goes to maps/.
is_stored_map = $(if $(DATA)$(SAMPLES)$(SEED)$(ARGS)$(REGIONS),,$(wildcard results/$@/$(GRAPH).csv))
map_folder = $(if $(is_stored_map),results/$@,maps)

simplex sweep: $(BUILD)/mint
	@$< $@ $(call option,graph,GRAPH) $(call option,data,DATA) $(call option,samples,SAMPLES) \
	    --output '$(or $(OUT),$(map_folder)/$(basename $(notdir $(GRAPH))))' \
	    $(if $(filter-out 0,$(REGIONS)),--regions) $(COMMON)

verify: $(BUILD)/mint
	@scripts/verify.sh $< $(COMMON)

# ---- Tests -------------------------------------------------------------------------------------

# Before a command: the tools that scripts/packages.sh installs, and this checkout's Python package.
WITH_PYTHON = PATH='$(CURDIR)/.venv/bin':"$$PATH" PYTHONPATH='$(CURDIR)/python' \
    PYTHONDONTWRITEBYTECODE=1 MINT_LIBRARY='$(abspath $(BUILD))/libmint.so'

# tests/FOLDER/test_NAME runs if NAME or FOLDER_NAME starts with ONLY: `make test ONLY=loss`.
is_chosen = $(filter $(ONLY)%,$(subst /test_,_,$(1:tests/%=%)) $(patsubst test_%,%,$(notdir $(1))))
TESTS := $(foreach test,$(wildcard tests/*/test_*),$(if $(call is_chosen,$(test)),$(test)))
TEST_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(filter %.c,$(TESTS)))
TEST_SCRIPTS := $(filter %.sh,$(TESTS))
# An interpreter cannot load a library that was built with a sanitizer.
PYTHON_TESTS := $(if $(MINT_SANITIZED),,$(filter %.py,$(TESTS)))
SANITIZE := -O2 -g -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

.PHONY: test test-sanitized test-threads test-browser test-cluster fuzz
test: $(TEST_PROGRAMS) $(if $(TEST_SCRIPTS),$(BUILD)/mint) \
    $(if $(PYTHON_TESTS)$(filter tests/release/%,$(TEST_SCRIPTS)),all)
	@$(WITH_PYTHON) scripts/run-tests.sh $(BUILD) $(TEST_SCRIPTS) $(PYTHON_TESTS) $(TEST_PROGRAMS)

test-sanitized:
	@MINT_SANITIZED=1 $(MAKE) test BUILD=$(BUILD)/sanitized CFLAGS='$(SANITIZE)' ASSERTS=

# ThreadSanitizer cannot share a build with the others. Tests of threads are named test_threads*.
test-threads:
	@MINT_SANITIZED=1 $(MAKE) test ONLY=threads BUILD=$(BUILD)/threads ASSERTS= \
	    CFLAGS='-O1 -g -fsanitize=thread'

test-browser: $(BUILD)/mint
	@MINT='$(abspath $<)' npm test -s

test-cluster: $(BUILD)/mint
	@scripts/run-tests.sh $(BUILD) tests/cluster.sh

fuzz:
	+@scripts/fuzz.sh $(ARGS)

# cmocka 2 deprecates asserts whose successors cmocka 1 lacks.
$(BUILD)/obj/tests/%.o: private COMPILE += -Wno-deprecated-declarations

$(BUILD)/tests/support.a: $(call objects,$(wildcard tests/support/*.c))
	@mkdir -p $(@D) && rm -f $@ && $(AR) qcs $@ $^

# Test programs get the solvers with their asserts on.
$(BUILD)/obj/asserting/%.o: %.c $(BUILD)/generated/flags | $(GENERATED)
	$(call step,CC) $(CC) $(COMPILE) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/tests/layers.a: $(call objects,$(addprefix $(if $(ASSERTS),asserting/),$(SOLVERS)) \
    $(filter-out cli/% $(SOLVERS),$(SOURCES)))
	@mkdir -p $(@D) && rm -f $@ && $(AR) qcs $@ $^

$(TEST_PROGRAMS): $(BUILD)/%: $(BUILD)/obj/%.o $(BUILD)/tests/support.a $(BUILD)/tests/layers.a
	$(call step,LINK) $(CC) $(CFLAGS) $(LDFLAGS) -Wl,--wrap=calloc,--wrap=realloc \
	    -o $@ -Wl,--start-group $^ -Wl,--end-group -lcmocka $(LIBS)

# ---- Benchmarks: each bench/bench_NAME.c is a program; the rest of bench/ serves them -----------

# bench_huge* run only when asked for: `make bench ONLY=huge`.
BENCH_FILES := $(filter-out $(if $(ONLY),,bench/bench_huge%),$(wildcard bench/bench_$(ONLY)*))
BENCHMARKS := $(patsubst %.c,$(BUILD)/%,$(filter %.c,$(BENCH_FILES)))
BENCH_SUPPORT := $(filter-out bench/bench_%,$(wildcard bench/*.c bench/*.cpp))
RELEASED_COMMIT := e15c6e7

# MINT_RELEASED is the last release's program, or empty where that cannot be built.
.PHONY: bench
bench: $(BENCHMARKS) $(BUILD)/mint $(BUILD)/libmint.so
	+@export $(WITH_PYTHON) MINT=$(BUILD)/mint \
	    MINT_RELEASED="$${MINT_RELEASED-$$(scripts/build-released.sh \
	    $(RELEASED_COMMIT) $(BUILD)/released)}"; \
	printf '%s\n' '| Work | Ours | Peer | Ratio |' '|---|--:|--:|--:|'; \
	for program in $(BENCHMARKS) $(filter %.sh,$(BENCH_FILES)); do $$program || exit 1; done; \
	for script in $(filter %.py,$(BENCH_FILES)); do python3 $$script || exit 1; done

$(BUILD)/obj/%.o: %.cpp $(BUILD)/generated/flags
	$(call step,CXX) $(CXX) $(WARNINGS) $(INCLUDES) $(CXXFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/bench/bench_%: $(BUILD)/obj/bench/bench_%.o $(call objects,$(BENCH_SUPPORT)) \
    $(BUILD)/layers.a
	$(call step,LINK) $(CXX) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) -lmaxflow

# ---- Lint: `make lint FILES='core/graph.c core/graph.h'` checks just those ---------------------

FILES ?= $(sort $(wildcard *.py *.js *.mjs) .ci/run $(shell find $(LAYERS) cli include \
    $(wildcard python tests bench examples scripts) -name '*.[ch]' -o -name '*.cpp' -o -name '*.sh' \
    -o -name '*.bash' -o -name '*.py' -o -name '*.js' -o -name '*.mjs'))
C_FILES := $(filter %.c %.h %.cpp,$(FILES))
SHELL_FILES := $(filter %.sh %.bash .ci/run,$(FILES))
PYTHON_FILES := $(filter %.py,$(FILES))
JAVASCRIPT_FILES := $(filter %.js %.mjs,$(FILES))

# mypy and tsc check the source that pyproject.toml and tsconfig.json name.
.PHONY: lint format
lint: $(patsubst %,$(BUILD)/lint/%.ok,$(filter %.c %.cpp,$(C_FILES)))
	@$(if $(C_FILES),clang-format --dry-run --Werror $(C_FILES))
	@$(if $(SHELL_FILES),shellcheck -x $(SHELL_FILES))
	@$(if $(PYTHON_FILES),export $(WITH_PYTHON) && ruff check -q --no-cache $(PYTHON_FILES) \
	    && ruff format -q --no-cache --diff $(PYTHON_FILES) \
	    && PYTHONPATH= mypy --strict --no-error-summary --cache-dir $(BUILD)/mypy)
	@$(if $(JAVASCRIPT_FILES),npm run -s lint)
	@scripts/check-layers.sh $(LAYERS) cli
	@echo "lint: clean"

format:
	@$(if $(C_FILES),clang-format -i $(C_FILES))
	@$(if $(PYTHON_FILES),$(WITH_PYTHON) ruff format -q --no-cache $(PYTHON_FILES))

$(BUILD)/lint/%.c.ok: %.c .clang-tidy | $(GENERATED)
	$(call step,LINT) $(CC) $(COMPILE) -Werror -fsyntax-only -MMD -MP -MT $@ -MF $@.d $<
	@clang-tidy --quiet $< -- $(COMPILE) >$@ 2>&1 || { cat $@; exit 1; }

$(BUILD)/lint/%.cpp.ok: %.cpp .clang-tidy
	$(call step,LINT) $(CXX) $(WARNINGS) $(INCLUDES) -Werror -fsyntax-only $<
	@clang-tidy --quiet $< -- $(WARNINGS) $(INCLUDES) >$@ 2>&1 || { cat $@; exit 1; }

-include $(shell find $(BUILD)/lint -name '*.d' 2>/dev/null)
