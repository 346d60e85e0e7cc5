import assert from "node:assert/strict";
import { test } from "node:test";
import { account, browser, call } from "../parts/http.js";
import { controlFacility, eventually, opening, tag } from "../parts/stations.js";

/** Opens the incident as the tablet's screen would, which puts it in hand. Gives a way to read the tablet's totals. */
async function showOn(tablet, incident) {
  const { cookie } = await call(tablet, "/api/sign-in", { link: { key: tablet.link.split("=")[1] } });
  const screen = browser(tablet, { cookie });
  assert.equal((await screen.ask({ board: { incident } })).status, 200);
  return async () =>
    Object.fromEntries((await screen.read({ incidents: {} })).map(({ incident, total }) => [incident, total]));
}

test("a busy server paces its tablets, and each still gets every incident, and has all its own delivered", async (t) => {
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

  // Unpaced, any answer that tells of an entry tells of all before it. So only pacing lets news of the incident in
  // hand overtake older news of another, however fast or slow the machine is.
  const nurse = await account(control, "Sample Nurse", "control");
  const totals = await showOn(tablets[0], (await control.show("Harbor")).id);
  let total = 20;
  await eventually(async () => {
    total += 1;
    for (const incident of ["Quarry", "Harbor"])
      assert.equal((await nurse.act({ tag: { tag: `C${total}`, category: "minor" } }, { incident })).status, 200);
    const held = await eventually(async () => {
      const held = await totals();
      assert.equal(held.Harbor, total);
      return held;
    });
    assert.ok(held.Quarry < total, "the incident in hand never came first, so the tablet was not paced");
  }, 60);
  await eventually(async () => assert.deepEqual(await totals(), { Harbor: total, Quarry: total }));
});
