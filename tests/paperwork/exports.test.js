// Data out, as outside readers take it.
import assert from "node:assert/strict";
import { get } from "node:https";
import { text as bodyOf } from "node:stream/consumers";
import { test } from "node:test";
import { Fhir } from "fhir";
import { account, browser } from "../parts/http.js";
import { csvRows, exported, minute, NAMES, pier, reads, reference, tagOf, textOf } from "../parts/pier.js";
import { controlFacility, opening, Station, tag } from "../parts/stations.js";

const WORKBOOK = `
import json, sys, openpyxl
book = openpyxl.load_workbook(sys.argv[1])
print(json.dumps({sheet.title: [[[cell.data_type, cell.value] for cell in row] for row in sheet.rows] for sheet in book}))`;
const cellsOf = async (t, file) => JSON.parse(await reads(t, "python", "-c", WORKBOOK, file));

test("every log comes as CSV and XLSX with the same cells, zeros kept and NEMSIS codes given", async (t) => {
  const { control, tablet } = await pier(t, "ventura", 10);
  await control.record(
    { do: "send_units", units: "Medic 8", kind: "ambulance" },
    { do: "assess_damage", hospital: "SPH", condition: "limited" },
    { do: "add_finding", text: "Tags ran out" },
    { do: "assign_action", text: "Restock", owner: "Sample Chief", due: "12/1/2025" },
  );
  await tablet.sync();
  await tablet.record(
    { do: "retriage", tag: tagOf(8), category: "delayed" },
    { do: "request_resource", kind: "units", item: "Bus", quantity: 1 },
  );
  const logs = /logs: (.*)/.exec(await tablet.succeed(["forms", "--incident", "Harbor"]))[1].split(", ");
  const book = await cellsOf(t, await exported(tablet, "packet", "xlsx"));
  assert.deepEqual(Object.keys(book), logs);
  for (const log of logs) {
    const [headings, ...rows] = book[log].map((row) => row.map(([, value]) => String(value ?? "")));
    const named = rows.map((row) => Object.fromEntries(row.map((value, place) => [headings[place], value])));
    assert.deepEqual([rows.length > 0, named], [true, await csvRows(t, await exported(tablet, log, "csv"))], log);
  }
  const patients = await csvRows(t, await exported(tablet, "patients", "csv"));
  assert.deepEqual([patients[0].tag, patients[0].name, book.patients[1][1]], ["0041001", NAMES[0], ["s", "0041001"]]);
  assert.deepEqual(
    [0, 1, 8, 9].map((place) => patients[place].nemsis_triage_code),
    ["2708001", "2708003", "2708005", "2708009"],
  );
  assert.deepEqual(
    [2, 3].map((place) => patients[place].departed),
    ["2025-11-02T01:10:00-07:00", "2025-11-02T01:10:00-08:00"],
  );
});

test("nothing that a user typed becomes a formula", async (t) => {
  const [station, typed] = [new Station(t), ["=1+1", "+SUM(A1)", "-2+3", "@cmd", 'a;=1+1;"=2']];
  await station.record(
    opening,
    ...typed.map((text, number) => tag(`=${number}`, "minor", { name: text, injury: text })),
  );
  for (const log of ["patients", "activity", "tarps"]) {
    const cells = (await csvRows(t, await exported(station, log, "csv"))).flatMap(Object.values);
    assert.deepEqual(
      cells.flatMap((cell) => cell.split(";")).filter((piece) => /^[\s"]*[=+@-]/.test(piece)),
      [],
    );
  }
  const book = await cellsOf(t, await exported(station, "packet", "xlsx"));
  assert.deepEqual(
    Object.values(book)
      .flat(2)
      .filter(([kind]) => kind === "f"),
    [],
  );
  assert.deepEqual(
    book.patients.slice(1).map((row) => row[7][1]),
    typed,
  );
});

test("both FHIR validators accept an incident's bundle and a hospital's, and each would refuse a faulty one", async (t) => {
  const { control } = await pier(t, "ventura", 20, { drill: true });
  await control.record(
    { do: "ribbon", category: "minor" },
    { do: "arrive", tag: "UNSEEN", hospital: "SVH" },
    { do: "retriage", tag: tagOf(8), category: "delayed" },
  );
  const inPython = (change) => `
import json, sys
from fhir.resources.bundle import Bundle
bundle = json.load(open(sys.argv[1], encoding="utf-8")); ${change}
Bundle.parse_obj(bundle)`;
  const faults = (bundle) =>
    new Fhir().validate(bundle, { errorOnUnexpected: true }).messages.filter(({ severity }) => severity === "error");
  for (const [words, patients] of [
    [[], 22],
    [["--hospital", "svh"], 5],
  ]) {
    const file = await exported(control, "patients", "fhir", ...words);
    const bundle = JSON.parse(textOf(file));
    assert.deepEqual(faults(bundle), []);
    await reads(t, "python", "-c", inPython(""), file);
    assert.equal(bundle.entry.filter(({ resource }) => resource.resourceType === "Patient").length, patients);
    const known = new Set(bundle.entry.map(({ fullUrl }) => fullUrl));
    assert.deepEqual(
      [...textOf(file).matchAll(/"reference": "(.*)"/g)].filter(([, to]) => !known.has(to)),
      [],
    );
    assert.deepEqual([known.size, bundle.meta.security[0].code], [bundle.entry.length, "HTEST"]);
    assert.match(textOf(file), /LA17695-0[^]{0,200}2708003/);

    assert.notDeepEqual(faults({ ...bundle, type: undefined }), []);
    await assert.rejects(reads(t, "python", "-c", inPython('del bundle["type"]'), file));
  }
});

test("EDXL-HAVE passes its schema, and another Control Facility reads back what was written", async (t) => {
  const schema = reference(t, "edxl-have-1.0/xsd/edxl-have.xsd");
  if (!schema) return;
  const [control, neighbour] = [await controlFacility(t), await controlFacility(t)];
  const beds = {
    emergency: 3,
    adult_icu: 0,
    medical_surgical: 9,
    burn: 1,
    pediatric_icu: 2,
    pediatric: 4,
    psychiatric: 5,
    isolation: 6,
    operating_room: 7,
  };
  const lines = [
    {
      do: "report_status",
      hospital: "SVH",
      status: { state: "advisory", decontamination: true, comment: "CT <down> & slow" },
    },
    { do: "poll_beds", hospitals: ["SVH", "CMH"] },
    { do: "report_beds", hospital: "SVH", beds },
    { do: "report_capacity", hospital: "SVH", immediate: 0, delayed: 4, minor: 6 },
    { do: "depart", tags: ["1"], unit: "Medic 1", hospital: "SVH" },
  ];
  await control.record(opening, ...lines.map((line) => ({ ...line, at: minute(5) })));
  await neighbour.record({ ...opening, at: minute(0) });
  const files = [
    await exported(control, "hospitals", "have"),
    await exported(control, "hospitals", "have", "--plan", "north-coast"),
  ];
  for (const file of files) await reads(t, "xmllint", "--nonet", "--noout", "--schema", schema, file);

  await neighbour.succeed(["hospitals", "status", files[0]]);
  const own = (file) =>
    textOf(file)
      .split("\n")
      .find((line) => line.includes("Advisory"));
  assert.equal(own(await exported(neighbour, "hospitals", "have")), own(files[0]));
  assert.match(
    own(files[0]),
    /CT &lt;down&gt; &amp; slow.*Red<\/TriageCodeValue><TriageCountQuantity>0<.*AdultICU.*?<AvailableCount>0</,
  );
  // A preset is the plan's assumption, and must not arrive elsewhere as the hospital's word.
  assert.equal(textOf(files[0]).match(/<EMSCapacity>/g).length, 1);
});

test("the reading API gives each token what its role may have, and describes itself", async (t) => {
  const { control } = await pier(t, "ventura", 10);
  await control.record({ do: "reopen_incident" }, { do: "flag", tag: "0041001", flag: "do_not_disclose" });
  const { id } = await control.show();
  const read = (path, token) =>
    new Promise((done, fail) => {
      const headers = token ? { authorization: `Bearer ${token}` } : {};
      const answered = async (reply) => done({ status: reply.statusCode, text: await bodyOf(reply) });
      get(control.url + path, { headers, rejectUnauthorized: false }, answered).on("error", fail);
    });
  const [tokens, people] = [{ nobody: undefined, forger: "tarpline_aaaa" }, {}];
  for (const [role, ...grant] of [["control"], ["observer"], ["hospital", "--hospital", "SVH"]]) {
    people[role] = await account(control, role, role, ...grant);
    tokens[role] = (await control.succeed(["account", "token", role])).trim();
  }
  const allowed = {
    "/api/v1/hospital/incidents": ["hospital"],
    "/api/v1/incidents": ["control"],
    "/api/v1/incidents/{incident}/exports/{form}/{format}": ["control", "hospital"],
    "/api/v1/incidents/{incident}/patients": ["control"],
    "/api/v1/overview": ["control", "observer"],
    "/api/v1/plans/{plan}/have": ["control"],
  };
  const description = JSON.parse((await read("/api/v1/openapi.json")).text);
  assert.deepEqual(Object.keys(description.paths), Object.keys(allowed));
  const given = { incident: id, form: "patients", format: "csv", plan: "ventura" };
  for (const [route, roles] of Object.entries(allowed)) {
    const path = route.replace(/{(\w+)}/g, (_, name) => given[name]);
    assert.equal((await people.control.to(path)).status, 401, "a cookie is no token");
    for (const [who, token] of Object.entries(tokens)) {
      const { status, text } = await read(path, token);
      assert.equal(status, roles.includes(who) ? 200 : who in people ? 403 : 401, `${route} as ${who}: ${text}`);
      if (who !== "control")
        assert.doesNotMatch(text, who === "hospital" ? /0041001|Zoë Sample-Ñandú.*VCMC/ : /00410|Zoë/);
      if (who === "hospital" && status === 200) assert.match(text, /0041002/);
    }
  }
  const patients = JSON.parse((await read(`/api/v1/incidents/${id}/patients`, tokens.control)).text);
  assert.deepEqual(
    [patients.length, Object.keys(patients[0]).sort()],
    [10, Object.keys(description.components.schemas.Patient.properties).sort()],
  );
  assert.deepEqual(
    Object.keys(patients[0].identity).sort(),
    Object.keys(description.components.schemas.Identity.properties).sort(),
  );
  assert.deepEqual([patients[0].identity.do_not_disclose, "identity" in patients[1]], [true, false]);
  assert.equal((await read(`/api/v1/incidents/${"0".repeat(32)}/patients`, tokens.control)).status, 422);

  // A hospital's other logs are empty, or its own.
  for (const form of ["activity", "control-log", "tarps", "care", "capacity", "loads", "staging"])
    assert.doesNotMatch(
      (await read(`/api/v1/incidents/${id}/exports/${form}/csv`, tokens.hospital)).text,
      /1001|VCMC|Sample Nurse/,
    );
  const writing = browser(control, { authorization: `Bearer ${tokens.control}` });
  assert.equal((await writing.act({ close_incident: {} })).status, 401);
  await control.succeed(["account", "revoke-token", "control"]);
  await control.succeed(["account", "remove", "observer"]);
  for (const role of ["control", "observer"]) assert.equal((await read("/api/v1/overview", tokens[role])).status, 401);
});
