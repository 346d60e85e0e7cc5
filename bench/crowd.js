// Many tablets on one server, with consoles that ask what the real one asks.
import assert from "node:assert/strict";
import { Agent } from "node:https";
import { setTimeout as sleep } from "node:timers/promises";
import { account } from "../tests/parts/http.js";
import { afterwards, controlFacility, eventually, opening } from "../tests/parts/stations.js";
import { busy, inMemory, median, megabytes, percentile, startTablet } from "./parts.js";

const CONSOLES = 4;

const stepsShown = ({ area, age, stage }) =>
  stage === "arrived" ? 5 : stage === "departed" ? 4 : age ? 3 : area ? 2 : 1;

async function follow({ read }, incident, seen, isOver) {
  for (let since = null, changes = 0; !isOver();) {
    await read({ wait: { changes } });
    const board = await read({ board: { incident, since } });
    [since, changes] = [board.incident.stamp_for_moves, board.changes];
    for (const patient of board.incident.changed)
      for (let step = 0; step < stepsShown(patient); step++) seen[`${patient.id} ${step}`] ??= Date.now();
    const others = ["transport", "control_desk", "requests", "messages", "addressees"].map((name) => ({
      [name]: { incident },
    }));
    await Promise.all([...others, { alarms: {} }, { fallback: {} }].map(read));
  }
}

/** Each tablet makes an entry `every` so many seconds. They share the processors with the server, at its priority. */
export async function crowd(t, tablets, incidents, seconds, every = 1) {
  const control = await controlFacility(t);
  await control.record(...Array.from({ length: incidents }, (_, n) => ({ ...opening, incident: `Scene ${n}` })));
  control.agent = new Agent({ keepAlive: true });
  afterwards(t, () => control.agent.destroy());
  const [desk, codes] = [await account(control, "Sample Nurse", "administrator"), []];
  while (codes.length < tablets) codes.push((await desk.read({ invite: { url: control.url } })).code);
  const watched = (await desk.read({ incidents: {} })).filter(({ incident }) => incident.split(" ")[1] < CONSOLES);

  const field = startTablet(t, "crowd", inMemory(t), incidents, seconds, every, ...codes);
  await eventually(() => assert.match(field.out, /ready/, field.err), 900);
  await sleep(3000);
  field.child.stdin.end("\n");
  const seen = {};
  let isOver = false;
  const consoles = watched.map(({ id }) => follow(desk, id, seen, () => isOver));
  const [server, ownBefore] = [control.server.child.pid, process.cpuUsage()];
  const before = [busy(server), busy(field.child.pid)];
  await sleep(seconds * 1000 - 500);
  const [processor, fieldProcessor] = [server, field.child.pid].map(
    (pid, place) => (busy(pid) - before[place]) / seconds,
  );
  const { user, system } = process.cpuUsage(ownBefore);
  const fieldMemory = megabytes(field.child.pid).peak;
  assert.equal(await field.exited, 0, field.err);
  await sleep(1000);
  isOver = true;
  await Promise.all(consoles);

  const lines = field.out.trim().split("\n").map(JSON.parse);
  const taps = lines.filter(({ tag }) => tag);
  const timed = taps.filter((tap) => watched.some(({ incident }) => incident === tap.incident));
  const delays = timed.map(({ tag, step, at }) => (seen[`${tag} ${step}`] ?? Infinity) - at);
  let held = 0;
  for (const { id } of await desk.read({ incidents: {} }))
    for (const patient of (await desk.read({ board: { incident: id } })).incident.changed) held += stepsShown(patient);
  return {
    rate: taps.length / Math.max(...lines.map(({ seconds }) => seconds ?? 0)),
    median: median(delays),
    slow: percentile(delays, 0.99),
    lost: taps.length - held,
    memory: megabytes(control.server.child.pid).peak,
    processor,
    fieldProcessor,
    fieldMemory,
    consoleProcessor: (user + system) / 1e6 / seconds,
  };
}
