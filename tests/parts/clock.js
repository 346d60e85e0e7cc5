// A wall clock that a test can set, for the processes given its `env`. Timers still run true.
import assert from "node:assert/strict";
import { existsSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { environment, folder } from "./stations.js";

export function wrongClock(t, time = "+0") {
  const places = ["", ...readdirSync("/usr/lib")].map((name) => join("/usr/lib", name, "faketime/libfaketimeMT.so.1"));
  const [LD_PRELOAD, file] = [places.find(existsSync), join(folder(t), "clock")];
  assert.ok(LD_PRELOAD, "libfaketime is not installed");
  /** As libfaketime writes it: "+1d", or "-20000d". */
  const set = (time) => (writeFileSync(`${file}.new`, time), renameSync(`${file}.new`, file));
  set(time);
  const faking = { FAKETIME_TIMESTAMP_FILE: file, FAKETIME_NO_CACHE: "1", FAKETIME_DONT_FAKE_MONOTONIC: "1" };
  return { set, env: { ...environment, ...faking, LD_PRELOAD, FAKETIME_DISABLE_SHM: "1", NO_FAKE_STAT: "1" } };
}
