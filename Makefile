# `make run` and `make test` each install what they need, and say so.
.PHONY: run test test-webview compat package bench simulate fuzz lint lint-but-clippy format types build build-rest setup-test
.PHONY: check-android check-apple check-windows package-windows test-windows
.NOTPARALLEL:

HAS_DISPLAY := $(DISPLAY)$(WAYLAND_DISPLAY)
TARGET := $(or $(CARGO_TARGET_DIR),target)
TESTED := --locked --workspace --config scripts/tested.toml

run:
	@scripts/install-system.sh $(if $(HAS_DISPLAY),app,server)
	cargo build --locked $(if $(HAS_DISPLAY),--workspace,-p tarpline)
	@node scripts/run.js $(if $(HAS_DISPLAY),window,browser)

setup-test:
	@scripts/install-system.sh test
	@node scripts/install-packages.js
	@scripts/install-readers.sh

build: setup-test
	cargo build $(TESTED) --bins --tests

# The Rust that no test runs.
build-rest:
	cargo build $(TESTED) --bench '*' --bin fuzz --features libfuzzer

test: build
	cargo test $(TESTED)
	node scripts/with-postgres.js cargo test $(TESTED) --test hostile --test station
	$(TARGET)/debug/simulate --seconds 60
	node scripts/run-tests.js

test-webview: build
	tests/webview/install.sh
	node --experimental-websocket --test --test-timeout=600000 --test-reporter=spec tests/webview/chromium-90.js

compat: setup-test
	scripts/compat.sh

lint: lint-but-clippy
	cargo clippy --locked --workspace --all-targets --all-features -- --deny warnings

lint-but-clippy: setup-test
	cargo fmt --all --check
	node scripts/check-shape.js
	npx --no-install prettier --check --log-level warn .
	npx --no-install action-validator .github/workflows/packages.yml
	npx --no-install eslint --max-warnings 0 .
	npx --no-install svelte-check --workspace ui --fail-on-warnings
	node scripts/check-engines.js

bench: setup-test
	cargo build --locked --release --workspace
	npm --prefix bench ci --no-audit --no-fund --loglevel error
	TARPLINE_PROGRAMS=$(TARGET)/release node bench/run.js
	cargo bench --locked --workspace --bench proposals --bench sweep --bench packet

package:
	@scripts/install-system.sh package
	cargo build --locked --release --workspace
	scripts/package.sh $(TARGET)/release $(TARGET)/packages

check-android:
	@scripts/install-system.sh cross
	scripts/check-target.sh aarch64-linux-android tarpline-app

check-apple:
	@scripts/install-system.sh cross
	scripts/check-target.sh aarch64-apple-ios tarpline-app
	scripts/check-target.sh aarch64-apple-darwin tarpline-app

check-windows:
	@scripts/install-system.sh cross
	scripts/check-target.sh x86_64-pc-windows-gnu tarpline-app tarpline

package-windows:
	@scripts/install-system.sh windows
	scripts/build-windows.sh
	scripts/package-windows.sh $(TARGET)/cross/x86_64-pc-windows-gnu/release $(TARGET)/packages

# Installs that package under Wine, and works it against this system's own programs.
test-windows: package-windows build
	@scripts/install-system.sh wine
	node --test --test-timeout=900000 --test-concurrency=1 --test-reporter=spec tests/windows/*.wine.js

# Each of these first names all that it lacks. See docs/developer/mobile.md.
.PHONY: android ios package-macos test-android
android:
	@scripts/build-android.sh

ios:
	@scripts/build-ios.sh

package-macos:
	@scripts/build-macos.sh

# It needs a running emulator, Chromium, and `make android BUILD=debug PROCESSORS=x86_64`.
test-android:
	@scripts/install-system.sh server
	cargo build --locked -p tarpline
	node --test --test-timeout=900000 --test-reporter=spec tests/android/in-emulator.js

# The long runs behind docs/developer/proof.md.
simulate:
	cargo build --locked --release --workspace --bin simulate
	$(TARGET)/release/simulate --seeds 10000
	node scripts/plant-faults.js

fuzz:
	scripts/fuzz.sh 600
	RUNS=1000000 scripts/fuzz.sh 0 fold

# Makes the manual's pictures and cards.
.PHONY: pictures
pictures: build
	node scripts/pictures.js

format:
	cargo fmt --all
	npx --no-install prettier --write --log-level warn .

# Rewrites the screens' types and words from Rust.
types:
	WRITE_TYPES=1 cargo test --workspace --test types
