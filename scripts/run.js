// `make run`: a Control Facility on loopback, and a tablet enrolled with it. Their records stay in .run/.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, openSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join, resolve } from "node:path";

const root = join(import.meta.dirname, "..");
const programs = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug");
const folder = resolve(root, process.env.TARPLINE_RUN ?? ".run");
const [control, tablet] = [join(folder, "control"), join(folder, "tablet")];
const children = [];

/** @param {number} code */
async function stop(code) {
  const running = children.splice(0).filter((child) => child.exitCode === null && child.signalCode === null);
  await Promise.all(running.map((child) => (child.kill(), once(child, "exit"))));
  process.exit(code);
}

/**
 * Starts a program, and stops everything when it ends.
 * @param {string} name
 * @param {string} program
 * @param {string[]} words
 */
function start(name, program, words) {
  const log = join(folder, `${name}.log`);
  const child = spawn(join(programs, program), words, { stdio: ["ignore", "pipe", openSync(log, "w")] });
  children.push(child);
  child.on("exit", (code) => {
    if (code) console.error(`The ${name} stopped:\n${readFileSync(log, "utf8")}`);
    if (children.includes(child)) void stop(code ?? 0);
  });
  return child;
}

/**
 * Serves on the usual port, or on a free one, and returns the addresses that the server printed.
 * @param {string} command
 * @param {string} data
 * @param {number} port
 * @returns {Promise<string[]>}
 */
async function serve(command, data, port) {
  const free = await new Promise((answer) => {
    const probe = createServer().on("error", () => answer(false));
    probe.listen(port, "127.0.0.1", () => probe.close(() => answer(true)));
  });
  const child = start(command, "tarpline", [command, "--data", data, "--listen", `127.0.0.1:${free ? port : 0}`]);
  const [printed] = await once(child.stdout, "data");
  return String(printed).match(/https?:\S+/g) ?? [];
}

/** @param {string[]} words */
const tarpline = (...words) => spawnSync(join(programs, "tarpline"), words, { encoding: "utf8" });

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => stop(0));
mkdirSync(folder, { recursive: true });

const [address, setup] = await serve("control", control, 8443);
if (tarpline("sync", "--data", tablet).status !== 0) {
  const code = tarpline("invite", "--data", control, "--url", address).stdout.trim();
  const enrolled = tarpline("enroll", "--data", tablet, code);
  if (enrolled.status !== 0) {
    console.error(enrolled.stderr);
    await stop(1);
  }
}

console.log(`\nControl Facility console: ${setup ?? address}`);
console.log(
  `  ${setup ? "This link makes its first account. " : ""}Its certificate is self-signed, so accept it once.`,
);
if (process.argv[2] === "window") {
  start("app", "tarpline-app", ["--data", tablet]);
  console.log("Tablet: opening its window. Close it, or press Ctrl-C, to stop both.");
} else {
  console.log(`Tablet (there is no display, so open it in a browser): ${(await serve("station", tablet, 8440))[1]}`);
  console.log("Press Ctrl-C to stop both.");
}
