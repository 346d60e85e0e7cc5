// `browse` fails a test that asks for anything beyond the station, so these also show that the decoder is bundled.
import assert from "node:assert/strict";
import { test } from "node:test";
import { camera } from "../parts/camera.js";
import { browse, signInAs } from "../parts/chromium.js";
import { harbor } from "../parts/harbor.js";
import { inspect } from "../parts/inspection.js";
import { region } from "../parts/screen.js";
import { controlFacility, opening, Station, tag } from "../parts/stations.js";

test("the camera reads each kind of barcode, and a known tag shows its patient", async (t) => {
  const { flags, show } = camera(t);
  await show(["Code128", "CA001234"]);
  const { station, tablet } = await harbor(t, [], { flags });
  const codes = [
    ["Code128", "CA001234", "CA001234"],
    ["Code39", "002345", "002345"],
    ["Codabar", "A0034567B", "0034567"],
    ["QRCode", "NC-004568", "NC004568"],
    ["DataMatrix", "DM005679", "DM005679"],
  ];
  for (const [format, text, read] of codes) {
    await show([format, text]);
    await tablet.tap("Scan");
    await tablet.sees("Now tap a color");
    await tablet.tap("Minor", region("Category"));
    await tablet.sees(`${read.slice(-4)} Triaged Minor`);
  }
  assert.deepEqual(
    (await station.show()).patients.flatMap(({ tags }) => tags),
    codes.map(([, , read]) => read),
  );

  await show(codes[0]);
  await tablet.tap("Scan");
  await tablet.sees("[1234 Minor]", region("Already counted"));
});

test("two tags in view, or a code that is no tag, records nothing and says why", async (t) => {
  const { flags, show } = camera(t);
  await show(["QRCode", "CA000001"], ["QRCode", "CA000002"]);
  const { tablet } = await harbor(t, [], { flags, size: [390, 844] });
  await tablet.tap("Scan");
  await tablet.sees("More than one barcode is in view");
  assert.deepEqual(await inspect(tablet, "phone-camera"), []);
  await tablet.tap("Type it instead");

  await show(["QRCode", "a long label on a box of dressings ".repeat(4)]);
  await tablet.tap("Scan");
  await tablet.sees("That is a sentence, not a triage tag.");
  await tablet.sees("Tag number");
});

test("a refused camera falls back to the keypad", async (t) => {
  const flags = ["--use-fake-device-for-media-stream", "--deny-permission-prompts"];
  const { tablet } = await harbor(t, [tag("1")], { flags });
  await tablet.tap("Scan");
  await tablet.sees("The camera was refused. Type it instead.");
  await tablet.keypad("22");
  await tablet.tap("Minor", region("Category"));
  await tablet.sees("22 Triaged Minor");
});

test("a tablet enrolls by scanning its code", async (t) => {
  const { flags, show } = camera(t);
  await show(["QRCode", await (await controlFacility(t)).invite()]);
  const tablet = await browse(t, (await new Station(t).serve("station")).link, undefined, flags);
  await tablet.tap("Enroll with Control");
  await tablet.tap("Scan the QR code");
  await tablet.sees("Linked · all delivered");
});

test("a hospital logs an arrival with its camera", async (t) => {
  const { flags, show } = camera(t);
  await show(["Code128", "CA001234"]);
  const control = await controlFacility(t);
  await control.record(opening, tag("CA001234"), {
    do: "depart",
    tags: ["CA001234"],
    unit: "Medic 1",
    hospital: "SVH",
  });
  // The first page starts the browser, with the camera.
  await browse(t, control.url, undefined, flags);
  const door = await signInAs(t, control, "Sample desk", "hospital", "--hospital", "SVH");
  await door.tap("Camera");
  await door.sees(/Arrived \S+ \[1234/, region("Your patients"));
  await door.tap("Update 1234");
  await door.shoot("hospital-disposition");
  assert.equal((await control.show()).total, 1);
});
