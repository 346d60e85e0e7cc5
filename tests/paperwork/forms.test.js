// Packets, and what all forms share, as Poppler reads them.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { codesIn } from "../parts/camera.js";
import { exported, HOSPITALS, LONG_INJURY, NAMES, pier, reads, tagOf } from "../parts/pier.js";
import { folder, opening, Station, tag } from "../parts/stations.js";

const laidOut = (t, pdf) => reads(t, "pdftotext", "-layout", pdf, "-");
const inOrder = async (t, pdf) => (await reads(t, "pdftotext", "-raw", pdf, "-")).replace(/\s+/g, " ");
const formOf = async (station, form, ...words) => laidOut(station.t, await exported(station, form, "pdf", ...words));

/** For each plan, the form that lists everyone who left. */
const PLANS = {
  "region-3": "destination-worksheet",
  ventura: "306",
  "central-california": "transportation-log",
  "north-coast": "tracking-worksheet",
};

for (const [plan, log] of Object.entries(PLANS)) {
  test(`${plan}'s packet holds every one of 120 patients`, async (t) => {
    const { control, tablet } = await pier(t, plan, 120);
    await control.server.stop();
    const packet = await exported(tablet, "packet", "pdf");
    const [text, tags] = [await inOrder(t, packet), Array.from({ length: 120 }, (_, number) => tagOf(number))];
    assert.deepEqual(
      [...tags, ...NAMES, LONG_INJURY].filter((words) => !text.replaceAll("- ", "-").includes(words)),
      [],
    );
    const pages = (await reads(t, "pdfinfo", "-l", "999", packet)).match(/Page +\d+ size: .*/g);
    assert.deepEqual(
      pages.filter((page) => !page.endsWith("(letter)")),
      [],
    );
    assert.equal(text.match(/Page \d+ of \d+/g).length, pages.length);
    assert.match(await reads(t, "pdffonts", packet), /^(.*\n){2}(\w+\+DejaVu.* yes +yes +yes .*\n){2}$/);

    const left = (await formOf(tablet, log)).split("\f").slice(0, -1);
    assert.ok(left.length > 1 && left.every((page) => /Age/.test(page)), "the headings repeat");
    assert.deepEqual(
      tags.filter((tag, number) => number % 10 < 7 && !left.join().includes(tag.slice(-4))),
      [],
    );
  });
}

test("times are local and right across midnight and the hour that the clocks repeat", async (t) => {
  const { tablet } = await pier(t, "ventura", 10);
  tablet.env = { ...tablet.env, TZ: "Asia/Tokyo" };
  const text = await inOrder(t, await exported(tablet, "306", "pdf"));
  const times = [...text.matchAll(/ (10\d\d) .*? (?:VCMC|SVH|CMH) ((?:Nov \d )?\d\d:\d\d(?: P.T)?)/g)].map(
    ([, tag, time]) => `${tag} ${time}`,
  );
  assert.deepEqual(times, [
    "1001 23:55",
    "1002 Nov 2 00:10",
    "1005 Nov 2 00:15",
    "1006 Nov 2 00:20",
    "1007 Nov 2 00:25",
    "1003 Nov 2 01:10 PDT",
    "1004 Nov 2 01:10 PST",
  ]);
});

test("forms hold the right figures: room used, teams, tarps, and no name of the dead", async (t) => {
  const { tablet } = await pier(t, "ventura", 20);
  // Six were sent against the first report. The second had seen them.
  assert.match(
    await formOf(tablet, "131-2"),
    /VCMC \(preset 3I 4D 5M\) +Preset +23:45 +23:55 +6\s+Immediate +3 +0 +2 +6 +1 +0 +6\s+Delayed +4 +0 +4 +0 +4 +0 +0\s/,
  );
  assert.match(await formOf(tablet, "131-4"), /23:43 +3 +2 +4 +9/);
  assert.deepEqual((await formOf(tablet, "131-4B")).match(/\b10\d\d\b/g), ["1002", "1005", "1012", "1015"]);
  const records = (await formOf(tablet, "patient-record")).split("\f").slice(0, -1);
  assert.equal(records.length, 14);
  assert.match(
    records[0],
    /Sample Ambulance +Medic 1[^]*☒\sOver\s2\sseconds[^]*28 +124 +88\/P[^]*23:42 Tourniquet on[^]*P00000/,
  );
  assert.match(
    await formOf(tablet, "capacity-worksheet", "--hospital", "SVH"),
    /Total patients\s+2 +4[^]*Total patients\s+1 +10/,
  );

  await tablet.record({ do: "describe", tag: tagOf(9), name: "Sample Decedent" });
  for (const form of ["packet", "activity"])
    assert.doesNotMatch(
      form === "packet" ? await formOf(tablet, form) : readFileSync(await exported(tablet, form, "csv"), "utf8"),
      /Decedent/,
    );
});

test("a critique's answers reach its own copy alone, and are not late news of a closed incident", async (t) => {
  const { control, tablet } = await pier(t, "region-3", 11, { drill: true });
  const [mercy, shasta] = HOSPITALS["region-3"];
  const answer = (answers, hospital) => ({ do: "answer", form: "receiving-critique", hospital, answers });
  await tablet.record(answer({ alert: "no", comments: "The radio was unreadable" }, mercy));
  await control.record(answer({ time: "YES" }, mercy));
  await tablet.sync();
  const [own, other] = await Promise.all(
    [mercy, shasta].map((name) => formOf(control, "receiving-critique", "--hospital", name)),
  );
  assert.match(own, /DRILL[^]*☒\sYes +☐\sNo +☐\sYes +☐\sNo +☐\sYes +☒\sNo +☐\sYes[^]*The radio was unreadable[^]*1001/);
  assert.doesNotMatch(other, /unreadable|1001/);
  assert.deepEqual(
    (await control.show()).alerts.filter(({ kind }) => kind === "after_closing"),
    [],
  );
  for (const [line, cause] of [
    [answer({ alert: "maybe" }, mercy), /with Yes or No/],
    [answer({ weather: "fine" }, mercy), /no question/],
    [answer({ alert: "yes" }), /which hospital/],
  ])
    assert.match((await control.run(["record"], JSON.stringify({ incident: "Harbor", ...line }))).out, cause);
});

test("the after-action report has the times, the loads and the plan's call for a review, and no name or tag", async (t) => {
  const { control } = await pier(t, "region-3", 20);
  const file = await exported(control, "review", "pdf");
  const text = await laidOut(t, file);
  for (const line of [
    /needs an after-action review/,
    /To first triage +2 min 0 s/,
    /To triage complete +13 min 0 s/,
    /median +5 min 0 s +14 patients/,
    /longest +8 min 0 s/,
    /last Immediate's departure +2 h 40 min +6 Immediates/,
    /Mercy Redding +6 +6 of 7 +0 of 4 +0 of 10 +Immediate +300 +23:49/,
    /Immediate +1 +0 +0 +0\s+Delayed +1 +0 +0 +0/,
    /1 agreed, 0 more urgent in the field, 1 more urgent/,
  ])
    assert.match(text, line);
  assert.doesNotMatch(text, /Sample (Medic|Nurse|Super)|Zoë|0041|\b100\d\b/);
  if (process.env.SCREENSHOTS)
    await reads(t, "pdftoppm", "-png", "-r", "80", "-singlefile", file, `${process.env.SCREENSHOTS}/form-review`);
});

test("a note longer than a page, an endless word and any script are all printed", async (t) => {
  const station = new Station(t);
  const words = Array.from({ length: 330 }, (_, number) => `w${number}`.padEnd(5, "W"));
  await station.record(
    opening,
    tag("W".repeat(64), "minor", { injury: words.join(" "), name: "王小明 محمد Ольга e\u0301" }),
  );
  const text = await inOrder(t, await exported(station, "patients", "pdf"));
  assert.deepEqual(
    words.filter((word) => !text.includes(word)),
    [],
  );
  assert.match(text, /Wang Xiao Ming mHmd \(transliterated\) Ольга é[^]*Page 3 of 3/);
});

test("drill tags carry barcodes that read as their numbers", async (t) => {
  const [station, place] = [new Station(t), folder(t)];
  await station.succeed(["tags", "--first", "drill-0095", "--count", "12", "--out", join(place, "tags.pdf")]);
  const picture = join(process.env.SCREENSHOTS ?? place, "form-tags");
  await reads(t, "pdftoppm", "-png", "-r", "200", "-singlefile", join(place, "tags.pdf"), picture);
  const expected = Array.from({ length: 10 }, (_, number) => `DRILL${String(95 + number).padStart(4, "0")}`);
  assert.deepEqual((await codesIn(readFileSync(`${picture}.png`), "Code128")).sort(), expected);
  await station.fail(["tags", "--first", "DRILL", "--out", join(place, "none")], /ending in a number/);
  await station.fail(["tags", "--count", "1001", "--out", join(place, "none")], /from 1 to 1000/);
});

test("a plan brings a form of its own, and a slip in one is refused with its line", async (t) => {
  const [station, file] = [new Station(t), join(folder(t), "plan.toml")];
  const plan = `${await station.succeed(["plan", "template", "ventura"])}
[[own_forms]]
id = "children"
title = "Children by age"
[[own_forms.parts]]
rows = { log = "patients", only = { category = ["Minor"] }, order = "age" }
columns = ["Tag | {tag}", "Age | {age} | 0.5"]
`;
  for (const [from, to, cause] of [
    ["{age}", "{aeg}", /line \d+: there is no value "aeg"/],
    ['"306"', '"307"', /line \d+: there is no form "307"/],
    ["America/Los_Angeles", "Pacific", /line 10: "Pacific" is not a time zone/],
  ]) {
    writeFileSync(file, plan.replace(from, to));
    await station.fail(["plan", "load", file], cause);
  }
  writeFileSync(file, plan);
  await station.succeed(["plan", "load", file]);
  await station.record(opening, tag("A1", "minor", { age: 12 }), tag("A2"), tag("A3", "minor", { age: 9 }));
  assert.match(await formOf(station, "packet"), /Children by age[^]*A3 +9\s+A1 +12/);
  const wrong = (form, format) => ["export", "--incident", "Harbor", "--form", form, "--format", format, "--out", file];
  await station.fail(wrong("999", "pdf"), /no form or log "999".*131-4A/);
  await station.fail(wrong("306", "csv"), /comes only as: pdf\. Its rows are in the log patients/);
  await station.fail(wrong("patients", "have"), /comes only as: pdf, csv, xlsx, fhir/);
  assert.equal(readFileSync(file, "utf8"), plan);
});

test("someone who worsens on a tarp, and is not moved, is on that tarp's form alone", async (t) => {
  const tablet = new Station(t);
  await tablet.record(opening, tag("7020", "delayed"), { do: "move", tag: "7020", area: "delayed" }, tag("7020"));
  assert.match(await formOf(tablet, "131-4B"), /7020/);
  assert.doesNotMatch(await formOf(tablet, "131-4A"), /7020/);
});

test("a Level II by estimate prints its patient records, and not the Level I worksheet", async (t) => {
  const station = new Station(t);
  const departure = { do: "depart", tags: ["1001"], unit: "Medic 1", hospital: "VCMC" };
  await station.record({ ...opening, estimate: 20 }, tag("1001", "delayed"), departure);
  const text = await laidOut(t, await exported(station, "packet", "pdf"));
  assert.match(text, /Multi-Casualty Patient Record/);
  assert.doesNotMatch(text, /131-1 Level I/);
});
