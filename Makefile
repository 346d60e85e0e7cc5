# `make run` and `make test` each install what they need, and say so.
.PHONY: run test bench simulate fuzz lint format types build setup-test
.NOTPARALLEL:

HAS_DISPLAY := $(DISPLAY)$(WAYLAND_DISPLAY)

run:
	@scripts/install-system.sh $(if $(HAS_DISPLAY),app,server)
	cargo build --locked $(if $(HAS_DISPLAY),--workspace,-p tarpline)
	@node scripts/run.js $(if $(HAS_DISPLAY),window,browser)

setup-test:
	@scripts/install-system.sh test
	@node scripts/install-packages.js
	@scripts/install-readers.sh

build: setup-test
	cargo build --locked --workspace

test: build
	cargo test --locked --workspace
	cargo run --locked --quiet --bin simulate -- --seconds 60
	node --test --test-concurrency=1 --test-timeout=600000 --test-reporter=spec tests/*.test.js

lint: setup-test
	cargo fmt --all --check
	npx --no-install prettier --check --log-level warn .
	cargo clippy --locked --workspace --all-targets --all-features -- --deny warnings
	npx --no-install eslint --max-warnings 0 .
	npx --no-install svelte-check --workspace ui --fail-on-warnings

bench:
	cargo bench --locked -p tarpline-domain --bench proposals
	cargo bench --locked -p tarpline-forms --bench packet

# The long runs behind docs/proof.md.
simulate:
	cargo run --locked --release -p tarpline-proof --bin simulate -- --seeds 10000
	node scripts/plant-faults.js

fuzz:
	scripts/fuzz.sh 300

format:
	cargo fmt --all
	npx --no-install prettier --write --log-level warn .

# Rewrites the screens' types from the Rust API.
types:
	WRITE_TYPES=1 cargo test --workspace --test types
