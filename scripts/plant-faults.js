// Shows that the simulator can fail: plants each fault in a copy of the source, and expects a seed to catch it.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const FAULTS = [
  {
    name: "sync: a mirror is believed after its digest has failed, so a restored server is never refilled",
    file: "crates/sync/src/mirror.rs",
    sound: "Some(digest) if digest == self.digest() => Reflection::True,",
    faulty: "Some(digest) if digest == self.digest() || answer.since > 0 => Reflection::True,",
  },
  {
    name: "picture: a race is ordered by arrival",
    file: "crates/domain/src/patient/people.rs",
    sound: "keyed.sort_unstable_by_key(|(_, event)| event.sequence());",
    faulty: "keyed.sort_by_key(|(key, _)| key.clone());",
  },
  {
    name: "picture: an undo does not refold its patient",
    file: "crates/domain/src/picture/fold.rs",
    sound: "self.outdate(target);",
    faulty: "let _ = target;",
  },
  {
    name: "rule 1: someone found breathing stays in the morgue",
    file: "crates/domain/src/treatment/fold.rs",
    sound: "!is_living || *area != Area::Morgue",
    faulty: "is_living || *area != Area::Loading",
  },
  {
    name: "rule 2: a release stands against care that it did not know of",
    file: "crates/domain/src/transport/destination.rs",
    sound: "if release.unseen.is_empty() {",
    faulty: "if release.unseen.len() < 99 {",
  },
  {
    name: "rule 3: a letter O for a zero makes a second patient in silence",
    file: "crates/domain/src/tag_reader/likeness.rs",
    sound: "'O' => '0',",
    faulty: "",
  },
  {
    name: "rule 4: last week's namesake is shown as one with today's",
    file: "crates/domain/src/incident/grouping.rs",
    sound: "other.was_opened_with(&incident)",
    faulty: "other.opened_at.is_some()",
  },
  {
    name: "rule 5: a hospital is shown as told of a category that it has not seen",
    file: "crates/domain/src/transport/destination.rs",
    sound: "chart.categories().into_iter().map(|(_, triage)| triage)",
    faulty: "chart.categories().into_iter().take(0).map(|(_, triage)| triage)",
  },
];

const root = join(import.meta.dirname, "..");
const copy = join(root, "target/planted");
mkdirSync(copy, { recursive: true });
for (const file of spawnSync("git", ["ls-files"], { cwd: root, encoding: "utf8" }).stdout.trim().split("\n"))
  cpSync(join(root, file), join(copy, file));

for (const { name, file, sound, faulty } of FAULTS) {
  const source = readFileSync(join(root, file), "utf8");
  if (!source.includes(sound)) throw new Error(`${file} has changed. Plant the fault anew: ${name}`);
  writeFileSync(join(copy, file), source.replace(sound, faulty));
  const words = ["build", "--quiet", "--locked", "--workspace", "--bin", "simulate"];
  // One target folder spares building the dependencies. A wrapper makes Cargo file our crates under other names, or
  // the next real build would take the faulty ones as fresh.
  const env = { ...process.env, CARGO_TARGET_DIR: join(root, "target"), RUSTC_WORKSPACE_WRAPPER: "env" };
  const options = { cwd: copy, encoding: "utf8", env };
  const built = spawnSync("cargo", words, options);
  if (built.status !== 0) throw new Error(built.stderr);
  const { stderr } = spawnSync(join(root, "target/debug/simulate"), ["--seeds", "500"], options);
  writeFileSync(join(copy, file), source);
  const [seed, cause] = [/Seed \d+ failed/.exec(stderr), /panicked at .*\n(.{0,100})/.exec(stderr)];
  console.log(seed ? `CAUGHT ${name}\n  ${seed[0]}: ${cause?.[1]}` : `MISSED ${name}\n${stderr}`);
  if (!seed) process.exitCode = 1;
}
