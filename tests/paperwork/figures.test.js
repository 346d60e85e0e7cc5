// Every form, blank and filled from 40 patients, with its figures worked out from the incident.
// With SCREENSHOTS naming a folder, each is saved there as a picture.
import assert from "node:assert/strict";
import { test } from "node:test";
import { exported, HOSPITALS, minute, pier, reads, tagOf } from "../parts/pier.js";
import { controlFacility, opening, tag } from "../parts/stations.js";

async function textOf(station, form, ...words) {
  const file = await exported(station, form, "pdf", ...words);
  const picture = `${process.env.SCREENSHOTS}/form-${form}${words.join("")}`;
  if (process.env.SCREENSHOTS) await reads(station.t, "pdftoppm", "-png", "-r", "80", "-l", "3", file, picture);
  return (await reads(station.t, "pdftotext", "-raw", file, "-")).replace(/\s+/g, " ");
}

/** The last four digits of each patient whose place in their ten is one of these. */
const those = (...kinds) =>
  Array.from({ length: 40 }, (_, number) => (kinds.includes(number % 10) ? `${1001 + number}` : [])).flat();
const [IMMEDIATE, DELAYED, MINOR, DEAD] = [those(0, 3, 6), those(1, 4), those(2, 5, 7, 8), those(9)];
const [EVERYONE, LEFT] = [those(0, 1, 2, 3, 4, 5, 6, 7, 8, 9), those(0, 1, 2, 3, 4, 5, 6)];
const FOR_HOSPITAL = those(0, 1, 2, 3, 4, 5, 6, 8);
const STAGED = /Medic 1 ALS 23:32 23:55 .*Medic 2 ALS 23:33 Nov 2 00:10 .*Medic 3 ALS 23:34 Nov 2 01:10 PDT/;
const SENT = /VCMC \(preset 3I 4D 5M\) Preset 23:45 23:55 12 Immediate 3 0 2 12 1 0 12 .* CMH 23:45 8 .* Minor 10 8 8/;
const LOG_214 = [
  [],
  /Name Sample Supervisor .* Sample Medic Triage Unit Leader .* Control advised: first notification 8\. Prepared by Sample Supervisor/,
  /Name Sample Medic .*unit Sample Ambulance .* Triaged 40 patients, until 23:41: 12 Immediate, 8 Delayed, 16 Minor and 4 Deceased/,
  /Logged the departure of 28 patients/,
  /^(?!.*(Page 2|Left Med))/,
];

/** For each form: who is on it, each once, and what else it must say. */
const FILLED = {
  ventura: {
    "131-C": [IMMEDIATE, /1004 Chest VCMC Y/],
    "131-1": [EVERYONE, SENT, /8 53 M Minor Forearm fracture Refused, AMA obtained None 1008/, /Total \d+ \d+ \d+ 28 /],
    "131-2": [[], SENT, /SVH 23:45 8 /],
    "131-3": [[], /Northridge Nov 2 00:30 0 Immediate 5 0 0 Delayed 6 0 0 Minor 7 0 0/],
    "131-4": [[], /23:43 3 2 4 9/],
    "131-4A": [IMMEDIATE, /46 F 1007 Chest Nov 2 00:25/],
    "131-4B": [DELAYED],
    "131-4C": [MINOR],
    "131-4D": [DEAD, /67 M 1010 Chest 23:41/],
    306: [LEFT, /28 Sample Ambulance Medic 1 1034 75 M Immediate VCMC Nov 2 01:10 PST/],
    310: [[], STAGED],
    "patient-record": [
      LEFT,
      /☒ Immediate .*?☒ Patent .*?☒ Over 2 seconds .*?28 .*?124 .*?88\/P .*?☒ Other: Tourniquet/,
    ],
    "non-transport-record": [those(7), /☒ Male ☐ Female Age: 53 Tag #: 0041008 .*?☒ AMA obtained ☐ No AMA/],
    "ics-214": LOG_214,
    patients: [EVERYONE, /Patients 40 /],
    hospitals: [[], /VCMC 23:55 1 4 10 12 0 0 12 /],
    review: [
      [],
      /Patients 40 Immediate 12 Delayed 8 Minor 16 Deceased 4/,
      /CMH Immediate: 0 of 2 Delayed: 0 of 4 Minor: 8 of 10/,
    ],
    "dispatch-log": [[], /Medic 8 Ambulance 23:35 On the way/, /EMS duty officer Dispatch 23:35 Sample Nurse/],
    "resource-log": [[], /SVH, Sample Nurse Nurses 3 0 0 Waiting for Ventura County EMS/],
    "damage-assessments": [[], /SPH 23:35 Limited Power N Sample Nurse/],
    "transfer-log": [["1002"], /SVH VCMC Medic 8 Nov 2 00:40/],
    critique: [[], /Patients 40 .*Restock tags Sample Chief 2025-12-01/, /paperwork 2025-11-03 01:30 PST/],
  },
  "region-3": {
    "capacity-worksheet": [
      [],
      /Mercy Redding .*?teams 1 Total patients 1 .*?teams 2 Total patients 4 .*?teams 1 Total patients 10 /,
    ],
    "destination-worksheet": [
      FOR_HOSPITAL,
      /Air units 0 Ground units 3 Total patients 40 Deceased 4 Refused 4 Immediate 12 Delayed 8 Minor 16/,
      /Completed by Sample Nurse I is/,
    ],
    "receiving-critique": [
      LEFT,
      /Code 3 transport Medic 1 4 F Immediate Emergency surgery Y To surgery Femur/,
      /625-1720/,
    ],
    "control-critique": [LEFT, /☒ Actual .* Time 23:31 .* alerted at 23:45/, /Y Mercy Redding, To surgery Femur/],
  },
  "central-california": {
    "transportation-log": [
      FOR_HOSPITAL,
      /MICN Sample Nurse Location/,
      /2 0041011 74 Immediate Chest RMC Medic 1 23:55/,
    ],
    "hics-214": [
      [],
      /for 28 patients, until 23:52: 8 to KDMC, 12 to RMC and 8 to St\. Agnes/,
      /in print Signature .*1 of 1/,
    ],
  },
  "north-coast": {
    "branch-checklist": [[], /4\. Put on position vests 23:35 5\./],
    "tracking-worksheet": [EVERYONE, /1011 José Ejemplo O'Test 74 F Chest 23:44 Mad River Medic 1 23:55/],
    "staging-log": [[], STAGED],
    "ics-214": LOG_214,
    "details-feedback": [
      [],
      /Dispatch time 23:35 On-scene time 23:30/,
      /Immediate 12 Delayed 8 Minor 16 Deceased 4 Adults 34 Children 6 Age not recorded 0 Transported 28 Refused transport 4 /,
    ],
  },
};

/** What a blank must have, to be used with a pen: a pattern, and how many times. */
const BLANK = {
  "131-1": [/\d+ I D M/g, 14, /preset 3I 4D 5M/g, 2, /Immediate Delayed Minor/g, 5, /Minor Total /g, 1],
  "131-2": [/(VCMC|LRHMC|SJRMC|SVH|CMH|PVH|SPH|OVCH)[^|]*? Immediate Delayed Minor/g, 8, /Avail\./g, 5],
  "131-3": [/Hospital: Immediate/g, 7, /Henry Mayo/g, 1],
  306: [/\d+ I D M/g, 25],
  "patient-record": [/☐/g, 19],
  "non-transport-record": [/☐/g, 30],
  "capacity-worksheet": [/ED physician/g, 3, /2 ED beds/g, 3, /Team \d/g, 9],
  "control-critique": [/I D M M F I D M Y N/g, 5, /RDMHS\.Region3@ssvems\.com/g, 1],
  "transportation-log": [/ 24 25 /g, 1],
};
const HEADERS = {
  ventura: /Ventura County Emergency Medical Services Agency .* Level II, by the count/,
  "region-3": /California Mutual Aid Region III /,
  "central-california": /Central California Emergency Medical Services .* Level: MCI/,
  "north-coast": /North Coast Emergency Medical Services .* Level: MCI/,
};

/** What the forms of `plan` have boxes for, and the pier does not hold. */
function more(plan) {
  const [hospital] = HOSPITALS[plan];
  const own = {
    ventura: [
      { do: "reopen_incident" },
      { do: "report_capacity", hospital: "Northridge", immediate: 5, delayed: 6, minor: 7, at: minute(60) },
      { do: "close_incident", at: minute(180) },
      { do: "notify", who: "EMS duty officer" },
      { do: "ask_resource", hospital: "SVH", kind: "staff", item: "Nurses", quantity: 3 },
      { do: "assess_damage", hospital: "SPH", condition: "limited", problems: ["Power"] },
      { do: "assign_action", text: "Restock tags", owner: "Sample Chief", due: "2025-12-01" },
    ],
    "region-3": [
      {
        do: "diagnose",
        tag: tagOf(0),
        hospital,
        field_criteria: "Code 3 transport",
        hospital_criteria: "Emergency surgery",
        diagnosis: "Femur",
      },
    ],
    "north-coast": [{ do: "check_task", task: "Put on position vests", done: true }],
  };
  const agency = { do: "answer", form: "ics-214", answers: { "agency/Sample Medic": "Sample Ambulance" } };
  const all = [{ do: "send_units", units: "Medic 8", kind: "ambulance" }, agency, ...(own[plan] ?? [])];
  return all.map((record) => ({ by: "Sample Nurse", at: minute(5), ...record }));
}

for (const [plan, forms] of Object.entries(FILLED)) {
  test(`each of ${plan}'s forms has the incident's figures, and its blank can be used with a pen`, async (t) => {
    const { control } = await pier(t, plan, 40);
    await control.server.stop();
    await control.record(...more(plan));
    const listed = (await control.succeed(["forms", "--incident", "Harbor"])).match(/^(?!logs|patients)[\w-]+(?=:)/gm);
    assert.deepEqual(
      listed.filter((form) => !forms[form]),
      [],
    );
    for (const [form, [patients, ...patterns]] of Object.entries(forms)) {
      if (form === "transfer-log")
        await control.record({
          do: "transfer",
          tag: tagOf(1),
          hospital: "SVH",
          to: "VCMC",
          unit: "Medic 8",
          at: minute(70),
        });
      const [filled, blank] = await Promise.all([textOf(control, form), textOf(control, form, "--blank")]);
      const tags = (filled.match(/\b(004)?10[0-4]\d\b/g) ?? []).map((tag) => tag.slice(-4));
      assert.deepEqual(tags.sort(), patients, form);
      for (const pattern of [...patterns, HEADERS[plan], /Harbor · 2025-11-01/])
        assert.match(filled, pattern, `${form}: no ${pattern} in ${filled}`);
      assert.doesNotMatch(blank, /Harbor(?! UCLA)|Sample|☒/, form);
      assert.match(blank, form === "131-1" ? /Page 2 of 2/ : /Page 1 of 1/, form);
      for (let [pattern, count, ...rest] = BLANK[form] ?? []; pattern; [pattern, count, ...rest] = rest)
        assert.equal(blank.match(pattern)?.length, count, `${form}: ${pattern}`);
    }
  });
}

test("a hospital's acknowledgment outlasts the departure, and walk-ins and refusals are told from transports", async (t) => {
  const control = await controlFacility(t);
  const hospital = "Mad River";
  const records = [
    { ...opening, plan: "north-coast" },
    tag("1001", "delayed"),
    tag("1002", "minor"),
    { do: "assign_destination", tags: ["1001"], hospital },
    { do: "acknowledge", tags: ["1001"], hospital },
    { do: "depart", tags: ["1001"], unit: "Medic 1" },
    { do: "release", tag: "1002", disposition: "refused_no_ama" },
    { do: "receive", tag: "1003", hospital, category: "minor" },
  ];
  await control.record(...records.map((record, place) => ({ ...record, at: minute(place) })));
  assert.match(await textOf(control, "destination-worksheet"), /1001 Mad River Ground Medic 1 23:35 23:34 Completed/);
  assert.match(await textOf(control, "details-feedback"), /Transported 1 Refused transport 1 .* hospital 1 /);
  assert.match(
    await textOf(control, "tracking-worksheet"),
    /Medic 1 23:35 23:35 Minor 1002 Refused, no AMA obtained None Minor 1003 Mad River Walked in/,
  );
  assert.match(await textOf(control, "receiving-critique"), /None 1003 Walked in M F Minor/);
  assert.match(await textOf(control, "review"), /Minor 0 0 0 0 /);
});

test("the forms of readiness print blank from the plan alone", async (t) => {
  const control = await controlFacility(t);
  for (const [plan, form, wanted] of [
    ["ventura", "course-roster", /Signature 1 2 3 .* 20 /],
    ["ventura", "course-evaluation", /The objectives were clear .* I am ready/],
    ["ventura", "training-record", /Valid until/],
    ["region-3", "exercise-log", /Who took part/],
    ["region-3", "liaison-roster", /Control .*Enloe/],
    ["north-coast", "kit-checklist", /START triage tag 10 Grease pencil 2 /],
  ])
    assert.match(await textOf(control, form, "--plan", plan, "--blank"), wanted);
});
