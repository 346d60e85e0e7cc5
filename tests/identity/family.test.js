// From a photo on a tablet with no link to a family that is told where their child is.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { camera } from "../parts/camera.js";
import { browse, signInAs } from "../parts/chromium.js";
import { hospital, never, OURS, POINTER } from "../parts/console.js";
import { harbor } from "../parts/harbor.js";
import { assertNotOnDisk, license, photoFrom, photosOn, picture } from "../parts/identity.js";
import { inspect, inspector } from "../parts/inspection.js";
import { linkTo } from "../parts/link.js";
import { region, SIZES } from "../parts/screen.js";
import { controlFacility, eventually, folder, opening, Station, tag } from "../parts/stations.js";

const [WHO, MATCHES, INQUIRIES, FOUND] = ["Who they are", "Matches", "Inquiries", "Found"].map(region);
const FILM = ["QRCode", "A SAMPLE CHILD"];

/** What a photo that is on screen shows, read as the code that the camera was shown. */
const showsFilm = (screen) =>
  eventually(async () => {
    const png = await screen.page.$eval('[role="img"]:not([hidden]) canvas', (canvas) => canvas.toDataURL());
    const { codesIn } = await import("../parts/camera.js");
    assert.deepEqual(await codesIn(Buffer.from(png.split(",")[1], "base64")), [FILM[1]]);
  });

async function inquire(clerk, sought, ...features) {
  await clerk.tap("Record an inquiry");
  await clerk.fill("Inquiry", { ...sought, "Who is asking": "Sample Parent", "How to reach them": "555-0100" });
  for (const [group, word] of features) await clerk.tap(word, `dialog ${region(group)}`);
  await clerk.shoot("console-new-inquiry");
  await clerk.tap("Record the inquiry");
}

test("an unidentified child goes from a photo on an offline tablet, through a transfer, to a confirmed match", async (t) => {
  const { flags, show } = camera(t);
  await show(FILM);
  const control = await controlFacility(t);
  const link = await linkTo(t, control);
  const station = await control.tablet(link.url);
  link.down();
  await station.record(opening, tag("CA1002", "minor", { age: 7, sex: "f" }), tag("CA1003", "minor", { age: 40 }));
  await station.record({ do: "mark_feature", tag: "CA1002", aspect: "top", word: "blue" });
  const tablet = await browse(t, (await station.serve("station")).link, undefined, flags);
  await tablet.join("Harbor");
  await tablet.scan("CA1001");
  await tablet.tap("Delayed", region("Category"));
  await tablet.tap("Child", region("About 1001"));
  await tablet.tap("Female");
  await tablet.tap("Photo");
  await tablet.tap("Patient", region("Take a photo of"));
  await tablet.sees("1001 Photo of the patient");
  await tablet.open("1001");
  await tablet.tap("Describe");
  await tablet.tap("Unaccompanied child");
  await tablet.tap("Red", region("Clothing: top"));
  await tablet.tap("Spanish");
  await tablet.type("Something else", "green dinosaur");
  await tablet.tap("Add");
  await tablet.tap("Back");
  await tablet.sees("Red top, speaks Spanish, green dinosaur", WHO);
  await tablet.sees("No link");
  await station.record({ do: "depart", tags: ["CA1001"], unit: "Medic 1", hospital: "SVH" });

  // The mother calls before Control has heard of anyone.
  const clerk = await signInAs(t, control, "Sample Clerk", "observer", "--reunification");
  await clerk.tap("Reunification");
  await inquire(
    clerk,
    { "Name, or tag": "Ana Muñoz Sample", Age: "6", Sex: "Female" },
    ["Clothing: top", "Red"],
    ["Language", "Spanish"],
  );
  await clerk.sees("No match yet", MATCHES);
  link.up();
  await clerk.sees(/Unaccompanied child Name not known.*Patient 1001.*On the way to .*Simi Valley/, MATCHES);
  await clerk.sees(
    /Fits: Looks like a child · Female · Red top · Speaks Spanish.*Patient 1002.*Differs: Blue top, not red/,
    MATCHES,
  );
  assert.doesNotMatch(await clerk.text(MATCHES), /1003|Confirmed/);
  await tablet.sees("Linked · all delivered");

  const [svh, vcmc] = [await hospital(t, control, "SVH"), await hospital(t, control, "VCMC")];
  await svh.sees(/1001.*Unaccompanied child/, OURS);
  await svh.scan("CA1001");
  await svh.tap("Update 1001");
  await svh.tap("Photo: patient");
  await svh.sees("needs the reunification permission");
  await svh.tap("Give an age");
  await svh.fill("Age", { "Known as": "About how many years", "Number or date": "5" });
  await svh.tap("Keep the age");
  await svh.sees("~5 F", "dialog");
  assert.deepEqual(await inspect(svh, "hospital-who", POINTER), []);
  await control.record({ do: "transfer", tag: "CA1001", hospital: "SVH", to: "VCMC", unit: "Medic 2" });
  await vcmc.sees(/1001.*Unaccompanied child/, OURS);
  await vcmc.scan("CA1001");
  await clerk.sees(/At Ventura County Medical Center, transferred from .*Simi Valley/, MATCHES);

  await clerk.tap("Photo: patient");
  await showsFilm(clerk);
  assert.deepEqual(await inspect(clerk, "console-inquiry", POINTER), []);
  await clerk.page.waitForTimeout(900);
  await clerk.tap("Confirm: it is 1001");
  await clerk.sees("Confirmed by Sample Clerk", MATCHES);
  await clerk.tap("Back", "dialog");
  await clerk.sees(/Ana Muñoz Sample.*Found: tell the family/, INQUIRIES);
  assert.deepEqual(await inspect(clerk, "console-reunification", POINTER), []);

  const log = await control.succeed(["account", "log"]);
  for (const done of [
    /Recorded inquiry 1/,
    /inquiry 1, and was shown 1001, 1002/,
    /Confirmed 1001, Harbor, for inquiry 1/,
  ])
    assert.match(log, done);
  assert.equal(log.match(/"Sample Clerk".*Looked at a photo of the patient: 1001/g).length, 1);
  const jpeg = await photoFrom(control, (await photosOn(control))[0]);
  for (const one of [station, control]) assertNotOnDisk(one, jpeg);
});

test("an inquiry after someone dead reads as no match, and goes to the coroner", async (t) => {
  const control = await controlFacility(t);
  await control.record(opening, tag("CA1001", "deceased", { name: "Pat Sample", age: 30 }));
  const clerk = await signInAs(t, control, "Sample Clerk", "administrator", "--reunification");
  await clerk.tap("Accounts");
  await clerk.sees("No account is a next-of-kin officer");
  await control.fail(["account", "add", "Other", "--role", "next-of-kin"], /needs the reunification permission/);
  const coroner = await signInAs(t, control, "Sample Coroner", "next-of-kin", "--reunification");
  await never(clerk, /No account is a next-of-kin/);
  await clerk.tap("Incidents");
  await clerk.tap("Reunification");
  await clerk.sees("every one also goes to the Coroner / Medical Examiner.");
  await clerk.type("Name, or tag", "Sample, Pat");
  await clerk.tap("Look up");
  await clerk.sees("Nobody matches.", FOUND);
  await inquire(clerk, {});
  await clerk.sees(/Inquiry 1: Sample, Pat.*No match yet/, "dialog");
  await clerk.tap("Back", "dialog");
  await inquire(clerk, {});
  await clerk.sees("This is inquiry 1 already.", "dialog");
  await clerk.tap("Back", "dialog");

  await coroner.tap("Reunification");
  await coroner.sees("1 withheld to check", INQUIRIES);
  await coroner.tap("Open inquiry 1");
  await coroner.sees(/555-0100.*Deceased Pat Sample.*Name matches, in another order/, "dialog");
  await coroner.shoot("console-referred");
  await coroner.page.waitForTimeout(900);
  await coroner.tap("Confirm: it is 1001");
  await coroner.sees("Confirmed by Sample Coroner");
  await clerk.page.reload();
  await clerk.tap("Reunification");
  await clerk.sees(/Sample, Pat No match yet/, INQUIRIES);
  assert.doesNotMatch(await control.succeed(["account", "log"]), /1001/);
});

for (const [view, size] of Object.entries(SIZES))
  test(`a photo takes two taps, and an age decides the guide, at ${size.join(" by ")}`, async (t) => {
    const { flags, show } = camera(t);
    await show(FILM);
    const { station, tablet } = await harbor(t, [tag("CA1001", "delayed", { injury: "leg" })], { flags, size });
    const { look, finish } = inspector(tablet, view);
    await tablet.open("1001");
    await tablet.sees("Name not known", WHO);
    await tablet.page.evaluate(() => addEventListener("scroll", () => (window.hasScrolled = true), true));
    tablet.taps = 0;
    await tablet.tap("Photo");
    await eventually(() => tablet.element("button", "Wound"));
    await look("take-photo", "photo of…");
    await tablet.tap("Wound");
    await tablet.sees("1001 Photo of a wound");
    assert.deepEqual([tablet.taps, await tablet.page.evaluate(() => window.hasScrolled)], [2, undefined]);

    await tablet.tap("Age");
    await tablet.tap("Months");
    await tablet.keypad("8");
    await look("age", "Age in months");
    await tablet.tap("Save age");
    await tablet.sees("Delayed · 8 mo");
    await tablet.tap("Re-triage");
    assert.doesNotMatch(await tablet.sees("Guide: child (JumpSTART, by their age)"), /Guide: adult/);
    await tablet.tap("Back");
    await tablet.tap("Describe");
    await tablet.tap("Do not disclose");
    await tablet.tap("Curly");
    await look("describe", "Described: curly hair");
    await tablet.tap("Back");
    await look("who", /Do not disclose.*Curly hair/);
    await tablet.scan(license(10));
    await look("license", "recorded as an infant");
    await tablet.tap("Not theirs");

    await tablet.tap("Photo: wound");
    await showsFilm(tablet);
    await tablet.tap("Withdraw this photo");
    await look("photo", "for good");
    await tablet.tap("Erase it");
    await tablet.sees("No photos.");
    assert.deepEqual(await photosOn(station), []);
    finish();
  });

test("with no camera, a photo is chosen as a file", async (t) => {
  const flags = ["--use-fake-device-for-media-stream", "--deny-permission-prompts"];
  const { station, tablet } = await harbor(t, [tag("CA1001")], { flags });
  await tablet.open("1001");
  await tablet.tap("Photo");
  await tablet.sees("The camera was refused. Tap what the photo is of, and choose a file.");
  for (const [file, result] of [
    [import.meta.filename, "That file is not a JPEG or PNG picture."],
    [picture(t), "1001 Photo of belongings"],
  ]) {
    const chooser = tablet.page.waitForEvent("filechooser");
    await tablet.tap("Belongings");
    await (await chooser).setFiles(file);
    await tablet.sees(result);
  }
  assert.equal((await photosOn(station)).length, 1);
});

test("the flags, an infant's age and a license's mark are on paper and in exports", async (t) => {
  const station = new Station(t);
  await station.record(
    opening,
    tag("CA1001"),
    tag("CA1002"),
    { do: "read_license", tag: "CA1001", text: license(10) },
    { do: "flag", tag: "CA1001", flag: "do_not_disclose" },
    { do: "give_age", tag: "CA1002", months: 8 },
  );
  async function exported(format) {
    const out = join(folder(t), format);
    await station.succeed(["export", "--incident", "Harbor", "--form", "patients", "--format", format, "--out", out]);
    return format === "pdf"
      ? execFileSync("pdftotext", ["-raw", out, "-"], { encoding: "utf8" })
      : readFileSync(out, "utf8");
  }
  assert.match((await exported("pdf")).replace(/\s+/g, " "), /SAMPLE \(from a license; DO NOT DISCLOSE\).*8 mo/);
  const [heads, ...rows] = (await exported("csv"))
    .trim()
    .split("\r\n")
    .map((line) => line.split(","));
  const column = (name) => rows.map((row) => row[heads.indexOf(name)]);
  assert.deepEqual(["name", "do_not_disclose", "age_months"].map(column), [
    ["PAT QUINN SAMPLE", ""],
    ["Yes", ""],
    ["", "8"],
  ]);
  const resources = JSON.parse(await exported("fhir")).entry.map(({ resource }) => resource);
  assert.equal(resources.find(({ birthDate }) => birthDate).birthDate, "1986-11-02");
  assert.equal(resources.find(({ resourceType }) => resourceType === "Flag").code.text, "Do not disclose");
  assert.equal(resources.filter(({ valueQuantity }) => valueQuantity?.code === "mo").length, 1);
});
