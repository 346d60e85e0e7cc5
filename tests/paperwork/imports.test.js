// Other people's files, as they really save them.
import assert from "node:assert/strict";
import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { csvRows, exported, reads, reference, textOf } from "../parts/pier.js";
import { controlFacility, folder, opening, Station, tag } from "../parts/stations.js";

function saved(t, bytes) {
  const file = join(folder(t), "file");
  writeFileSync(file, bytes);
  return file;
}

const quote = (cell) => (/[,;\t"]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
const joined = (rows, between = ",", end = "\n") => rows.map((row) => row.map(quote).join(between) + end).join("");
const TO_WORKBOOK = `
import datetime, json, re, sys, openpyxl
def typed(cell):
    if re.fullmatch(r"-?[1-9]\\d*(\\.\\d+)?", cell): return float(cell)
    return datetime.time.fromisoformat(cell) if re.fullmatch(r"\\d\\d:\\d\\d", cell) else cell
book = openpyxl.Workbook()
book.active.append(["Notes"])
sheet = book.create_sheet("List")
for row in [["A title"], []] + json.loads(sys.argv[2]): sheet.append([typed(cell) for cell in row])
book.save(open(sys.argv[1], "wb"))`;

/** The same table, saved in other ways. */
async function savedEveryWay(t, rows) {
  const [clean, workbook] = [joined(rows), saved(t, "")];
  await reads(t, "python", "-c", TO_WORKBOOK, workbook, JSON.stringify(rows));
  const continental = rows.map((row) => row.map((cell) => cell.replace(/^(-?\d+)\.(\d+)$/, "$1,$2")));
  const ways = [
    `\ufeff${joined(rows, ",", "\r\n")}`,
    Buffer.from(`\ufeff${joined(rows, "\t", "\r\n")}`, "utf16le"),
    Buffer.from(joined(continental, ";", "\r"), "latin1"),
    `sep=;\nCounty EMS, printed 2025;;\n\n;;;\n${joined([rows[0].map((head) => ` ${head.toUpperCase()} `), [], ...rows.slice(1)], ";", ";;\n\n")}`,
    clean + joined([rows[0]]) + "\x1a",
  ];
  return [...ways.map((bytes) => saved(t, bytes)), workbook];
}

const listed = async (station, file) => JSON.parse(await station.succeed(["hospitals", "read", file, "--json"]));
const essentials = (one) =>
  ["name", "lat", "lon", "trauma_level", "pediatric_trauma_level", "helipad", "open"].map((key) => one[key]);

test("both public directories read row for row", async (t) => {
  const [hifld, hcai] = ["hifld_24_counties.csv", "hcai_listing_hospitals_24_counties.csv"].map((name) =>
    reference(t, `hospitals/${name}`),
  );
  if (!hifld) return;
  const [station, level] = [new Station(t), (found) => ({ I: 1, II: 2, III: 3, IV: 4 })[found?.[1]] ?? null];
  const fromHifld = (await csvRows(t, hifld)).map((row) => [
    row.NAME.replace(/\s+/g, " ").trim(),
    Number(row.LATITUDE),
    Number(row.LONGITUDE),
    level(/^LEVEL (\w+)($|,| ADULT)/.exec(row.TRAUMA)),
    level(/LEVEL (\w+) PEDIATRIC/.exec(row.TRAUMA)),
    { Y: true, N: false }[row.HELIPAD] ?? null,
    row.STATUS === "OPEN",
  ]);
  const fromHcai = (await csvRows(t, hcai)).map((row) => [
    row.FACILITY_NAME.replace(/\s+/g, " ").trim(),
    ...[row.LATITUDE, row.LONGITUDE].map((degrees) => Number(degrees) || null),
    ...[null, null, null],
    row.FACILITY_STATUS_DESC === "Open",
  ]);
  assert.deepEqual([fromHifld.length, fromHcai.length], [269, 220]);
  assert.deepEqual((await listed(station, hifld)).map(essentials), fromHifld);
  assert.deepEqual((await listed(station, hcai)).map(essentials), fromHcai);
});

test("a directory reads the same however it was saved, under CMS's, CDPH's or an agency's headings", async (t) => {
  const station = new Station(t);
  const own = [
    ["Hospital", "Lat", "Long", "Trauma Level", "Helipad?", "Open"],
    ["Señora Sample, West", "34.275", "-119.25", "II", "yes", "Y"],
    ["Example General", "34.1", "-119", "Level 1 adult / Level 2 pediatric", "", "closed"],
  ];
  const clean = await listed(station, saved(t, joined(own)));
  assert.deepEqual(clean.map(essentials), [
    ["Señora Sample, West", 34.275, -119.25, 2, null, true, true],
    ["Example General", 34.1, -119, 1, 2, null, false],
  ]);
  for (const file of await savedEveryWay(t, own)) assert.deepEqual(await listed(station, file), clean, textOf(file));

  const [cms] = await listed(
    station,
    saved(t, "Facility ID,Facility Name,County/Parish,Emergency Services\n050001,SAMPLE,VENTURA,No\n"),
  );
  assert.deepEqual(
    [...essentials(cms), cms.county, cms.emergency],
    ["SAMPLE", ...Array(6).fill(null), "VENTURA", false],
  );
  const cdph =
    "FACID,FACNAME,FAC_STATUS_TYPE_CODE,TRAUMA_CTR,TRAUMA_PED_CTR,X,Y\n1,SAMPLE,OPEN,LEVEL III,LEVEL II,-13272000,4066000\n";
  assert.deepEqual((await listed(station, saved(t, cdph))).map(essentials), [["SAMPLE", null, null, 3, 2, null, true]]);
});

test("a doubtful value names its row, no row is dropped, and an outsize file is refused", async (t) => {
  const station = new Station(t);
  const rows = [
    "Name,Lat,Lon,Trauma",
    "A,134,-119,yes",
    "",
    "B,34,2,-119,3,II",
    ",34,-119,",
    'C,"34,-119,',
    "D,34,-119,",
    "E,34,-119,",
  ];
  const { code, out, err } = await station.run(["hospitals", "read", saved(t, rows.join("\r\n")), "--json"]);
  assert.deepEqual(
    [code, JSON.parse(out).map(({ name, lat }) => [name, lat])],
    [
      1,
      [
        ["A", null],
        ["B", null],
        ["", 34],
        ["C", 34],
        ["D", 34],
        ["E", 34],
      ],
    ],
  );
  for (const doubt of [
    /Row 2: "134" is not a latitude/,
    /Row 2: "yes" is not a trauma level/,
    /Row 4: it has more cells/,
    /Row 5: it has no name/,
  ])
    assert.match(err, doubt);

  const [huge, swollen] = [saved(t, "Name\n"), saved(t, "")];
  truncateSync(huge, 2 ** 33);
  await reads(
    t,
    "python",
    "-c",
    "import sys,zipfile; zipfile.ZipFile(sys.argv[1],'w',8).writestr('xl/sharedStrings.xml', bytes(120<<20))",
    swollen,
  );
  for (const [file, cause] of [
    [huge, /over the limit of 12 MB/],
    [swollen, /unpacks to over 100 MB/],
    [saved(t, `Name\n${"A\n".repeat(50_001)}`), /over the limit of 50000 rows/],
    [saved(t, "Colour,Size\nred,1\n"), /must be "name"/],
    [saved(t, "PK\x03\x04 and no more"), /not a readable XLSX/],
  ])
    await station.fail(["hospitals", "read", file], cause);
});

const at = "2025-03-14T13:50:00-07:00";
const SHEET = [
  [
    "Tag #",
    "Triage",
    "Age",
    "Sex",
    "Patient name",
    "Injuries",
    "Ambulance",
    "Destination",
    "Departure time",
    "Arrival time",
  ],
  ["001234", "Immediate", "52", "M", "José Sample", "Chest, left", "Medic 4", "VCMC", "14:07", "14:20"],
  ["CA-005678", "Immediate", "7", "F", "", "Burn", "Medic 4", "VCMC", "14:07", ""],
  ["009999", "Minor", "", "", "", "", "", "SVH", "", ""],
  ["008888", "Delayed", "", "", "", "", "Bus 1", "CMH", "00:15", ""],
];

async function afterImport(t, file) {
  const station = new Station(t);
  await station.record({ ...opening, at }, { ...tag("CA005678", "delayed", { injury: "Burns to arm" }), at });
  await station.succeed(["import", "--incident", "Harbor", file]);
  return [station, await csvRows(t, await exported(station, "patients", "csv"))];
}

test("a typed tracking sheet joins known tags, fills only blanks, and changes nothing the second time", async (t) => {
  const file = saved(t, joined(SHEET));
  const [station, patients] = await afterImport(t, file);
  assert.deepEqual(
    patients.map((one) =>
      [one.tag, one.category, one.age, one.injury, one.stage, one.hospital, one.departed.slice(5, 16)].join(),
    ),
    [
      "CA005678,Delayed,7,Burns to arm,Departed,VCMC,03-14T14:07",
      "001234,Immediate,52,Chest, left,Arrived,VCMC,03-14T14:07",
      "009999,Minor,,,On scene,SVH,",
      "008888,Delayed,,,Departed,CMH,03-15T00:15",
    ],
  );
  const activity = async () => textOf(await exported(station, "activity", "csv"));
  const before = await activity();
  const again = await station.succeed(["import", "--incident", "Harbor", file]);
  assert.match(
    again,
    /Row 3: CA-005678, already known; category stays Delayed, not Immediate; injury stays[^]*0 taken in, 4 with nothing new/,
  );
  assert.match(
    await station.succeed(["import", "--incident", "Harbor", await exported(station, "patients", "xlsx")]),
    /0 taken in, 4 with/,
  );
  assert.match(
    await station.succeed(["import", "--incident", "Harbor", "--preview", saved(t, "Tag,Color\n7,green\n")]),
    /1 to take in/,
  );
  assert.deepEqual([await activity(), (await station.show()).trips.length], [before, 2]);

  const retyped = (words) => saved(t, joined(SHEET.map((row) => row.map((cell) => words[cell] ?? cell))));
  const others = [
    retyped({
      Immediate: "RED",
      Minor: "m",
      "14:07": "1407",
      "00:15": "0015",
      VCMC: "vcmc",
      M: "male",
      "001234": '="001234"',
    }),
    retyped({
      Immediate: "I",
      Delayed: "yellow",
      "14:07": "2:07 PM",
      "14:20": "3/14/2025 2:20 p.m.",
      "00:15": "12:15am",
      52: "52.0",
    }),
  ];
  // The one patient with no time on the sheet is first seen when it is read.
  const timeless = (rows) => rows.map((one) => (one.tag === "009999" ? { ...one, first_seen: "", triaged: "" } : one));
  for (const other of [...others, ...(await savedEveryWay(t, SHEET))])
    assert.deepEqual(timeless((await afterImport(t, other))[1]), timeless(patients), textOf(other));
});

test("an awkward cell is named with its row, and its patient comes in", async (t) => {
  const station = new Station(t);
  await station.record(
    { ...opening, at: "2025-11-01T23:30:00-07:00" },
    { ...tag("CA001234"), at: "2025-11-01T23:31:00-07:00" },
  );
  const rows = [
    ["1234,red,,,", /already known; taken for CA001234/],
    ["1.23E+11,red,,,", /turned the tag into the number/],
    ["A1,orange,,,", /"orange" is not a category/],
    ["A2,red,Medic 1,0130,", /came twice on 2025-11-02/],
    ["A3,red,Medic 1,15,", /"15" is not a time/],
    ["A4,red,Medic 1,4/5/2025 14:07,", /could be 2025-04-05 or 2025-05-04/],
    ["A5,red,Medic 1,,", /no time of departure/],
    ["A6,red,,,Nowhere", /no hospital "Nowhere"/],
    [",red,,,", /no tag/],
    ["A7,,,,", /a new patient; counted/],
    ["Total,11,,,", /not taken for a patient/],
    ["A9,red,,,,a,b", /Immediate. Check: it has more cells/],
    ["A8,red,,,", /a new patient; Immediate/],
    ["a-8,green,,,", /Row 14 has the same tag/],
  ];
  const file = saved(t, ["Tag,Category,Unit,Time,Hospital,Notes", ...rows.map(([row]) => row)].join("\n"));
  const { code, out } = await station.run(["import", "--incident", "Harbor", file]);
  const lines = out.trim().split("\n");
  rows.forEach(([, cause], place) =>
    assert.match(lines[place], new RegExp(`^Row ${place + 2}: .*${cause.source}`, "i")),
  );
  assert.match(
    lines.at(-1),
    /2 taken in, 10 counted with a cell to check, 1 with nothing new, 1 faulty and left out\. Columns not used: Notes/,
  );
  await station.run(["import", "--incident", "Harbor", file]);
  assert.deepEqual([code, (await station.show()).total], [1, 12]);
});

test("record takes times and decimals as people write them", async (t) => {
  const station = new Station(t);
  await station.record(
    { ...opening, at, lat: "34,275", lon: "-119,25" },
    { ...tag("1"), at: "1407" },
    { ...tag("2"), at: "2:07 pm" },
  );
  const { patients, particulars } = await station.show();
  assert.deepEqual(
    [particulars.lat, ...patients.map((one) => one.first_seen_at)],
    [34.275, ...Array(2).fill(Date.parse("2025-03-14T14:07:00-07:00"))],
  );
  const thousand = JSON.stringify({ incident: "Harbor", do: "describe_incident", estimate: "1,000" });
  assert.match((await station.run(["record"], thousand)).out, /expected a whole number/);
});

test("EDXL-HAVE is read bare or in its envelope, a missing count is not zero, and old news is passed over", async (t) => {
  const [authored, enveloped] = ["authored-triage-capacity.xml", "EDXL-HAVE1.xml"].map((name) =>
    reference(t, `edxl-have-1.0/${name}`),
  );
  if (!authored) return;
  const control = await controlFacility(t);
  await control.record({ ...opening, at: "2025-06-01T14:00:00-07:00" });
  const take = (text, ...words) => control.run(["hospitals", "status", saved(t, text), ...words]);
  const room = async () => (await control.show()).hospitals.find(({ name }) => name === "SVH");
  const message = textOf(authored).replace("Example Hospital", "svh");

  assert.match((await take(textOf(authored))).out, /Example Hospital: No plan has a hospital/);
  assert.match(
    (await take(message.replace("<TriageCountQuantity>4</TriageCountQuantity>", ""), "--preview")).out,
    /capacity is not taken/,
  );
  assert.match(
    (await take(message.replace("2025-06-01T", "2025-05-01T"), "--preview")).out,
    /capacity is not taken: it is from another day/,
  );
  assert.equal((await room()).status, null);
  assert.match((await take(Buffer.from(`\ufeff${message}`, "utf16le"))).out, /status Open; 1 count of beds; capacity/);
  assert.deepEqual(
    [(await room()).remaining, (await room()).status.at],
    [{ immediate: 2, delayed: 4, minor: 10 }, Date.parse("2025-06-01T14:05:00-07:00")],
  );
  for (const stale of [
    message,
    message.replace("2025-06-01T14:05:00-07:00", "2025-06-01T14:04:00.5").replace("Normal", "Closed"),
  ])
    assert.match((await take(stale)).out, /0 taken in, 1 with nothing new/);

  const inEnvelope = textOf(enveloped).replace("Hospital 1", "VCMC").replace("Hospital 2", "CMH");
  assert.match((await take(inEnvelope)).out, /VCMC: The message is marked as a test/);
  const { code, out } = await take(inEnvelope.replace(">Test<", ">Actual<"));
  assert.deepEqual(
    [code, out.split("\n").slice(0, 2)],
    [0, ["VCMC: 1 count of beds", "CMH: it gives no status, beds or capacity"]],
  );
});

test("XML entity tricks, deep nesting and cut messages are refused", async (t) => {
  const control = await controlFacility(t);
  const secret = saved(t, "A secret of the test's own");
  const laughs = Array.from({ length: 12 }, (_, level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`).join(
    "",
  );
  for (const [text, cause] of [
    [`<!DOCTYPE a [<!ENTITY e0 "ha">${laughs}]><a>&e12;</a>`, /DOCTYPE is not accepted/],
    [`<!DOCTYPE a [<!ENTITY e SYSTEM "file://${secret}">]><a>&e;</a>`, /DOCTYPE is not accepted/],
    ["<a>&e;</a>", /entity that XML does not define/],
    ["<a>".repeat(100_000), /nested too deeply/],
    ["<HospitalStatus>\n<Hospital>", /line 2: it is cut short/],
    ["Open, with 3 beds", /not an EDXL-HAVE/],
  ])
    await control.fail(["hospitals", "status", saved(t, text)], cause);
});

test("a hospital's own tracking sheet is read by its printed headings, and every column that is not used is named", async (t) => {
  const station = new Station(t);
  await station.record(opening);
  const others = Array.from({ length: 30 }, (_, place) => `Procedure and time ${place + 1}`);
  const rows = [
    [
      "Field Tag Number",
      "Name (Last name, First name)",
      "Sex (M/F)",
      "DOB/Age",
      "Triage Category\n(Immediate, Delayed, Minor)",
      "",
      ...others,
    ],
    ["B1001", "Sample, Pat", "F", "34", "Immediate", "stray"],
    ["B1002", "Sample, Sam", "M", "6 mo", "Expectant"],
  ];
  const file = saved(t, rows.map((row) => row.map((cell) => `"${cell}"`).join()).join("\n"));
  const { out } = await station.run(["import", "--incident", "Harbor", file]);
  assert.ok(out.includes(`Columns not used: column 6, which has no heading, ${others.join(", ")}.`), out);
  const { patients, alerts } = await station.show();
  assert.deepEqual(
    patients.map(({ category, name, age, sex }) => [category, name, age, sex]),
    [
      ["immediate", "Sample, Pat", 34, "female"],
      ["not_assessed", "Sample, Sam", 0, "male"],
    ],
  );
  assert.match(alerts[0].text, /1002: They were marked Expectant/);

  const both = 'Tag,Priority,"Age, sex"\nB1003,G,"6, M"\nB1004,G,Female 34\nB1005,G,52yom\nB1006,G,18 mo\n';
  await station.succeed(["import", "--incident", "Harbor", saved(t, both)]);
  assert.deepEqual(
    (await station.show()).patients.slice(2).map(({ age, sex }) => [age, sex ?? null]),
    [
      [6, "male"],
      [34, "female"],
      [52, "male"],
      [1, null],
    ],
  );

  const list = 'Name,Trauma,Beds\nSample Rehab,LEVEL II REHAB,9\nSample General,"LEVEL III, LEVEL I REHAB",90\n';
  const read = await station.run(["hospitals", "read", saved(t, list), "--json"]);
  assert.deepEqual(
    [read.code, JSON.parse(read.out).map((one) => one.trauma_level), read.err],
    [0, [null, 3], "Columns not used: Beds.\n"],
  );
});

const inside = (path, text) => path.split("/").reduceRight((inner, name) => `<${name}>${inner}</${name}>`, text);

test("EDXL-HAVE's word on the building outranks its emergency department's, and beds that are not available are none", async (t) => {
  const control = await controlFacility(t);
  await control.record(opening);

  const beds = (kind, ...lines) =>
    inside(
      "BedCapacity",
      inside("BedType", kind) +
        lines
          .map(([status, count]) =>
            inside("Capacity", inside("CapacityStatus", status) + inside("AvailableCount", count)),
          )
          .join(""),
    );
  const statuses = [
    ["FacilityStatus", "Evacuating", "closed"],
    ["FacilityStatus", "Normal", "open"],
    ["FacilityStatus", "Compromised", "advisory"],
    ["FacilityStatus", "Closed", "closed"],
    ["ClinicalStatus", "Full", "advisory"],
  ];
  for (const [minute, [element, word, state]] of statuses.entries()) {
    const parts = [
      inside("Organization/OrganizationInformation/OrganisationName/NameElement", "SVH"),
      inside("EmergencyDepartmentStatus/EMSTraffic/EMSTrafficStatus", "Normal"),
      inside(
        "HospitalBedCapacityStatus",
        beds("Burn", ["NotAvailable", 4]) +
          beds("AdultICU", ["NotAvailable", 9], ["Vacant/Available", 2]) +
          beds("Pediatrics", ["NotAvailable", 5]) +
          beds("Pediatrics", ["Vacant/Available", 3]),
      ),
      inside(`HospitalFacilityStatus/${element}`, word),
      inside("LastUpdateTime", `2025-06-01T14:0${minute}:00-07:00`),
    ];
    await control.succeed(["hospitals", "status", saved(t, inside("HospitalStatus/Hospital", parts.join("")))]);
    assert.equal((await control.show()).hospitals.find(({ name }) => name === "SVH").status.state, state, word);
  }
  const written = textOf(await exported(control, "hospitals", "have"));
  assert.deepEqual(
    [...written.matchAll(/<BedType>(\w+)<[^]*?<AvailableCount>(\d+)/g)].map((found) => found.slice(1)),
    [
      ["AdultICU", "2"],
      ["Burn", "0"],
      ["Pediatrics", "3"],
    ],
  );
});

test("a triage log's time, a footer, a stray quotation mark and two tags that end alike cost nobody", async (t) => {
  const station = new Station(t);
  await station.record({ ...opening, at });
  const rows = ["Time,Tag,Category,Name", '1407,11001,Red,"Pat', "1408,1001,Red,", ",Total,2", ",Page 2", ",Red,2"];
  const { out } = await station.run(["import", "--incident", "Harbor", saved(t, rows.join("\n"))]);
  assert.match(out, /Row 3: 1001, a new patient[^]*2 taken in, 0 with nothing new, 3 faulty/);
  assert.deepEqual(
    (await station.show()).patients.map(({ stage, name, first_seen_at }) => [stage, name, first_seen_at]),
    [
      ["on_scene", "Pat", Date.parse("2025-03-14T14:07:00-07:00")],
      ["on_scene", undefined, Date.parse("2025-03-14T14:08:00-07:00")],
    ],
  );
});

test("no clock hides an evacuation, and a sound building does not reopen an emergency department", async (t) => {
  const control = await controlFacility(t);
  await control.record(opening, { do: "report_status", hospital: "SVH", status: { state: "open" } });
  const traffic = inside("EmergencyDepartmentStatus/EMSTraffic/EMSTrafficStatus", "Normal");
  const building = (word) => inside("HospitalFacilityStatus/FacilityStatus", word);
  for (const [name, minutes, says, state] of [
    ["SVH", -1, building("Evacuating"), "closed"],
    ["SVH", 0, building("Normal"), "closed"],
    ["SVH", 0, traffic, "open"],
    ["CMH", 180, traffic, "open"],
    ["CMH", 0, building("Evacuating"), "closed"],
    ["CMH", 180, traffic, "closed"],
  ]) {
    const parts = [
      inside("Organization/OrganizationInformation/OrganisationName/NameElement", name),
      says,
      inside("LastUpdateTime", new Date(Date.now() + minutes * 60_000).toISOString()),
    ];
    await control.succeed(["hospitals", "status", saved(t, inside("HospitalStatus/Hospital", parts.join("")))]);
    assert.equal((await control.show()).hospitals.find((one) => one.name === name).status.state, state, says);
  }
});
