// What photos cost the entries on the slow link. The tablet is a running station, as in the field.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { account } from "../tests/parts/http.js";
import { controlFacility, tag } from "../tests/parts/stations.js";
import { filled } from "./parts.js";
import { slowLinkTo } from "./syncing.js";

const PATIENTS = 200;

/** Milliseconds until `isSo`, which is asked of the server on loopback, and not over the link. */
async function until(isSo) {
  const began = performance.now();
  while (!(await isSo())) {
    assert.ok(performance.now() - began < 600_000, "it never came");
    await sleep(50);
  }
  return performance.now() - began;
}

export async function photosBehind(t, withPhotos) {
  const [control, tablet] = [await controlFacility(t), await filled(t, PATIENTS, 0, withPhotos)];
  await tablet.succeed(["enroll", await control.invite(await slowLinkTo(t, control))]);
  const { read } = await account(control, "Sample Desk", "control", "--reunification");
  const harbor = async () => (await read({ incidents: {} }))[0]?.id;
  async function patients() {
    const incident = await harbor();
    return incident ? (await read({ board: { incident } })).incident.changed : [];
  }

  // The last entry is the last patient's arrival.
  await tablet.serve("station");
  const entries = await until(
    async () => (await patients()).filter(({ stage }) => stage === "arrived").length === PATIENTS,
  );
  const [level, incident, requests] = [performance.now(), await harbor(), []];
  const taken = (await patients()).flatMap(({ id, identity }) =>
    (identity?.photos ?? []).map((photo) => ({ incident, patient: id, photo: photo.id })),
  );
  assert.equal(taken.length, withPhotos ? PATIENTS : 0);

  for (let number = 1; number <= 5; number++) {
    // At a different point in a piece each time.
    await sleep(4000 + number * 370);
    await tablet.record(tag(`X${number}`), { do: "request_destination", tags: [`X${number}`] });
    requests.push(await until(async () => (await patients()).filter((one) => one.awaiting_answer).length === number));
  }
  const request = Math.max(...requests);
  if (!withPhotos) return { entries, request };

  const looks = () => Promise.all(taken.map((photo) => read({ photo })));
  const waiting = (await looks()).filter(({ here }) => !here).length;
  let first;
  await until(async () => (await sleep(1000), (first = (await looks()).find(({ here }) => here))));
  return { entries, request, waiting, first: performance.now() - level, bytes: atob(first.here).length };
}
