// Licenses through Chromium's fake camera and a scanner that types, in the field and at a hospital's door.
import assert from "node:assert/strict";
import { test } from "node:test";
import { camera } from "../parts/camera.js";
import { browse } from "../parts/chromium.js";
import { hospital, never, OURS, POINTER } from "../parts/console.js";
import { harbor } from "../parts/harbor.js";
import { license, NOT_OURS } from "../parts/identity.js";
import { inspect } from "../parts/inspection.js";
import { region } from "../parts/screen.js";
import { controlFacility, eventually, opening, Station, tag } from "../parts/stations.js";

const WHO = region("Who they are");
const known = async (station) =>
  (await station.show()).patients.map(({ name, sex, identity }) => [
    name,
    sex,
    identity?.born,
    identity?.name_from_license,
  ]);
const PAT = ["PAT QUINN SAMPLE", "female", "1986-11-02", true];

/** Everything that the page asks the station to keep. */
function drafts({ page }) {
  const kept = [];
  page.on("request", (request) => /"remember"/.test(request.postData() ?? "") && kept.push(request.postData()));
  return kept;
}

test("the camera reads a license of each version, and one tap makes it the open patient's", async (t) => {
  const cards = [
    ...[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11].map((version) => license(version)),
    license(9, { country: "CAN" }),
  ];
  const { flags, show } = camera(t);
  await show();
  const records = cards.map((_, place) => tag(`CA${1001 + place}`));
  const { station, tablet } = await harbor(t, records, { flags });
  const kept = drafts(tablet);
  for (const [place, card] of cards.entries()) {
    await show(["PDF417", card]);
    await tablet.open(`${1001 + place}`);
    await tablet.tap(place % 2 ? "License" : "Scan");
    await tablet.sees(/PAT QUINN SAMPLE Born Nov 2, 1986 · age \d+ · Female/, region("License"));
    if (!place) assert.deepEqual(await known(station).then(([one]) => one[0]), undefined);
    await tablet.tap(`This is ${1001 + place}'s license`);
    await tablet.sees("PAT QUINN SAMPLE · from a license · born Nov 2, 1986", WHO);
  }
  assert.deepEqual(
    await known(station),
    cards.map(() => PAT),
  );
  assert.doesNotMatch(kept.join() + JSON.stringify(await station.show()), NOT_OURS);

  // The card's own number is on its back too, and is no tag.
  await show(["Code128", "X0000001"]);
  await tablet.tap("License");
  await tablet.page.waitForTimeout(700);
  await tablet.sees("Fill the view with the wide barcode");
});

test("a scanner that types asks whose it is, whatever it does to the separators, and leaves no key in a field", async (t) => {
  const separators = [null, "\r", "\t", "|", ""];
  const records = separators.map((_, place) => tag(`CA${1001 + place}`));
  const { station, tablet } = await harbor(t, [...records, tag("CA2001", "minor", { age: 6 })]);
  const kept = drafts(tablet);
  await tablet.scan("CA3001");
  for (const [place, by] of separators.entries()) {
    // eslint-disable-next-line no-control-regex -- they are what a license is separated by
    await tablet.scan(by === null ? license(10) : license(10).replace(/[\n\r\x1e]/g, by));
    await tablet.sees("Whose license? PAT QUINN SAMPLE");
    if (!place) assert.deepEqual(await inspect(tablet, "license-whose"), []);
    await tablet.tap(`${1001 + place}`, region("Found"));
    await tablet.tap("'s license");
    await tablet.sees(`${1001 + place} Read from a license`);
  }
  // The tag that was waiting for its color still is.
  await tablet.tap("Minor", region("Category"));
  await tablet.sees("3001 Triaged Minor");

  await tablet.open("2001");
  await tablet.tap("Details");
  await tablet.type("Name", "Little");
  // Until the next key, the opening "@" could be a person's, so it is drafted like any other.
  const names = () =>
    kept.filter((draft) => draft.includes("/details/")).map((draft) => JSON.parse(draft).remember.value);
  await tablet.scan(license(8), () => eventually(() => assert.equal(names().at(-1), '{"name":"Little@"}')));
  await eventually(() => assert.equal(names().at(-1), '{"name":"Little"}'));
  await tablet.sees("may be someone else's: the patient was recorded as age 6.");
  assert.deepEqual(await inspect(tablet, "license-misfit"), []);
  await tablet.tap("Not theirs");
  await tablet.tap("Save details");
  await tablet.sees("Little", WHO);
  await tablet.scan(license(8).slice(0, 55));
  await tablet.sees("The license's date of birth could not be read.");

  const none = [undefined, undefined, undefined];
  assert.deepEqual(await known(station), [...separators.map(() => PAT), ["Little", ...none], [undefined, ...none]]);
  assert.deepEqual(kept.join().match(/ANSI|@/gi), ["@"]);
  assert.doesNotMatch(kept.join(), NOT_OURS);
});

test("a hospital reads a license for the patient who is open, or asks whose it is", async (t) => {
  const { flags, show } = camera(t);
  await show(["PDF417", license(10, { first: "LEE", sex: 1 })]);
  const control = await controlFacility(t);
  const sent = (tags, hospital) => ({ do: "depart", tags, unit: `To ${hospital}`, hospital });
  await control.record(opening, ...["CA1001", "CA1002", "CA1003"].map((one) => tag(one)));
  await control.record(sent(["CA1001", "CA1002"], "SVH"), sent(["CA1003"], "VCMC"));
  await browse(t, control.url, undefined, flags);
  const door = await hospital(t, control, "SVH");
  await door.sees("1002", OURS);
  await door.scan(license(3));
  assert.doesNotMatch(await door.sees(/Whose license\? PAT QUINN SAMPLE.*1001/, "dialog"), /1003/);
  await door.shoot("hospital-whose-license");
  await door.tap("1001", "dialog");
  await door.tap("This is 1001's license");
  await never(door, /./, "dialog");

  await door.tap("Open 1002");
  await door.tap("Scan a license");
  await door.sees("LEE QUINN SAMPLE", region("License"));
  assert.deepEqual(await inspect(door, "hospital-license", POINTER), []);
  await door.tap("This is 1002's license");
  await door.sees("LEE QUINN SAMPLE · from a license", WHO);
  const { patients, total } = await control.show();
  assert.deepEqual([total, patients.map(({ stage }) => stage)], [3, ["departed", "departed", "departed"]]);
  assert.deepEqual((await known(control)).slice(0, 2), [PAT, ["LEE QUINN SAMPLE", "male", "1986-11-02", true]]);
});

test("the command line reads a license, and takes an age, a description and flags", async (t) => {
  const station = new Station(t);
  await station.record(
    opening,
    tag("CA1001"),
    tag("CA1002"),
    { do: "read_license", tag: "CA1001", text: license(1) },
    { do: "give_age", tag: "CA1002", months: 8, estimate: true },
    { do: "mark_feature", tag: "CA1002", aspect: "top", word: "Yellow" },
    { do: "flag", tag: "CA1002", flag: "unaccompanied" },
  );
  const [, { age, counts_as_child, identity }] = (await station.show()).patients;
  assert.deepEqual((await known(station))[0], PAT);
  assert.deepEqual(
    [age, counts_as_child, identity.age_months, identity.description, identity.unaccompanied],
    [0, true, 8, "yellow top", true],
  );
});
