# docs/contributing.md says what each target does and needs.

MODULES  := . gen bench cmd/roo-beam
TOOLS    := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/kangaroo/bin
LINT     := $(TOOLS)/golangci-lint
FUZZ     ?= .
FUZZTIME ?= 10s
BENCH    ?= .
COUNT    ?= 6
PEERS    ?= .
CLIFFS   ?= .

# Installs those of the named Debian packages that are missing.
APT := tools/apt-install

.PHONY: test test-beam race purego lint generate check-generated cross avx512 avx512-plain fuzz bench bench-peers engine-map tools
.PHONY: check-api api api-reset dist check-install check-windows

test:
	go test ./...

test-beam:
	go test -C cmd/roo-beam ./...

race:
	go test -race -short ./...

purego:
	go test -tags purego -short ./...

lint: $(LINT)
	for module in $(MODULES); do (cd $$module && go mod tidy -diff && go vet ./... && $(LINT) run ./...) || exit 1; done
	GOARCH=arm64 go vet ./...
	GOOS=windows go vet ./...
	go build -gcflags=-dynlink -asmflags=-dynlink ./asm

$(LINT):
	GOBIN=$(TOOLS) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

generate:
	cd gen && go run . -dir ../asm
	cd gen && go run ./peaks -dir ../bench/internal/asm
	cd gen && go run ./inflate -dir ../cmd/internal/inflate/internal/asm

check-generated:
	fresh=$$(mktemp -d) && trap 'rm -r $$fresh' EXIT && (cd gen && go run . -dir $$fresh) && diff -r -x doc.go $$fresh asm
	fresh=$$(mktemp -d) && trap 'rm -r $$fresh' EXIT && (cd gen && go run ./peaks -dir $$fresh) && diff -r -x doc.go $$fresh bench/internal/asm
	fresh=$$(mktemp -d) && trap 'rm -r $$fresh' EXIT && (cd gen && go run ./inflate -dir $$fresh) && diff -r -x doc.go $$fresh cmd/internal/inflate/internal/asm
	cd gen && go test ./...

# emulate(GOARCH, emulator, the best tier that it must find, packages)
emulate = CGO_ENABLED=0 GOARCH=$(1) KANGAROO_TEST_BEST_TIER=$(3) go test -short -exec '$(2)' $(4)

cross:
	$(call emulate,arm64,qemu-aarch64,neon,./...)
	$(call emulate,amd64,qemu-x86_64 -cpu Haswell$(comma)check=off,avx2,./...)
	$(call emulate,amd64,qemu-x86_64 -cpu Nehalem,generic,./...)
	$(call emulate,s390x,qemu-s390x,generic,./...)
	$(call emulate,arm,qemu-arm,generic,./...)
comma := ,

# qemu has no AVX-512, so a CPU without it tests that tier under Bochs. That is
# slow, so it leaves out the long checks of what lies above the kernels.
KERNELS := ./kernels ./internal/fourier ./internal/schonhage ./ntt ./bitpack
QUICK_ALGORITHMS := ^Test(Known.*Cases|HammingManyBlocks|EditLongPatterns|Sets|Wildcard(Search|Index|Periods)|PrefixArray|(Boolean|Sparse|Equality)Product)$$
bochs = GOEXPERIMENT=nogreenteagc $(call emulate,amd64,$(CURDIR)/tools/bochs-exec,avx512,$(1))
avx512:
	$(call bochs,-skip '^Fuzz' ./dispatch $(KERNELS))
	$(call bochs,-run '$(QUICK_ALGORITHMS)' ./fuzz ./algo/hamming ./algo/edit ./algo/wildcard ./algo/matrix)

# A CPU with AVX-512 can also run the forms for one without its extras. The runtime
# warns that it does not know these names, which are for x/sys/cpu.
NO_EXTRAS := cpu.avx512ifma=off,cpu.avx512vpclmulqdq=off,cpu.avx512vbmi=off,cpu.avx512vbmi2=off,cpu.avx512vpopcntdq=off,cpu.avx512gfni=off,cpu.avx512vnni=off
avx512-plain:
	KANGAROO_TEST_BEST_TIER=avx512 go test -short -exec 'env GODEBUG=$(NO_EXTRAS)' $(KERNELS) ./algo/... ./fuzz

# By default Go spends up to a minute on shrinking each input that finds new coverage.
fuzz:
	@set -e; packages=$$(go list ./...); for package in $$packages; do \
		names=$$(go test -list '$(FUZZ)' $$package) || { echo "$$names"; exit 1; }; \
		for target in $$(echo "$$names" | grep '^Fuzz'); do \
			echo "== $$package $$target"; \
			go test -run '^$$' -fuzz "^$$target$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 20x $$package; \
		done; \
	done

check-api:
	go run ./tools/apirecord check

api:
	go run ./tools/apirecord add

# This accepts incompatible changes too.
api-reset:
	go run ./tools/apirecord reset

dist:
	tools/dist

check-install: dist
	tools/check-install

check-windows: dist
	$(APT) unzip wine wine64 binutils-mingw-w64-x86-64
	tools/check-windows

.PHONY: mutants roofline cliffs
mutants:
	tools/mutants $(TIERS)

roofline:
	cd bench && go run ./roofline

cliffs:
	@cd bench && go run ./cliffs -run '$(CLIFFS)' $(if $(POINTS),-v)

bench:
	@cd bench && go test -run '^$$' -bench '$(BENCH)' -count $(COUNT) -benchtime 100ms -timeout 0 .

bench-peers:
	@$(APT) $$(cat bench/peers/packages.txt) >&2
	@cd bench && go run ./peers -run '$(PEERS)' $(if $(SLOW),-slow) $(if $(HEADLINE),-headline)

# internal/calibrate says what this measures. One package at a time has the CPU.
CALIBRATE ?= write
PACKAGES  ?= ./...
.PHONY: calibrate
calibrate:
	KANGAROO_CALIBRATE=$(CALIBRATE) go test -p 1 -count 1 -v -run '^TestCalibrate$$' $(PACKAGES)

engine-map:
	cd bench && go run ./enginemap > ../docs/engines.svg

tools: $(LINT)
	$(APT) git zip qemu-user llvm-19 $$(cat bench/peers/packages.txt)
	tools/bochs-exec --install
