import assert from "node:assert/strict";
import { test } from "node:test";
import { controlFacility, eventually, opening, tag } from "../parts/stations.js";

test("on a server that paces its tablets, each still gets every incident, and has all its own delivered", async (t) => {
  const [control, tablets] = [await controlFacility(t), []];
  const incidents = ["Harbor", "Quarry"];
  await control.record(...incidents.map((incident) => ({ ...opening, incident })));
  while (tablets.length < 20) tablets.push(await control.tablet());
  for (const tablet of tablets) await tablet.sync().then(() => tablet.serve("station"));
  for (const round of [1, 2])
    await Promise.all(
      tablets.map((one, n) => one.record(tag(`T${n}R${round}`, "minor", { incident: incidents[n % 2] }))),
    );
  for (const incident of incidents) {
    await eventually(async () => assert.equal((await control.show(incident)).total, 20));
    const shown = await control.show(incident);
    for (const tablet of tablets) await eventually(async () => assert.deepEqual(await tablet.show(incident), shown));
  }
  for (const tablet of tablets)
    await eventually(async () => assert.match(await tablet.succeed(["stations"]), /this station; 0 waiting/));
});
