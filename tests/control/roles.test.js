// Every route, request and command, with every role and with none.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { Agent } from "node:https";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { account, browser } from "../parts/http.js";
import { controlFacility, opening, root, tag } from "../parts/stations.js";

// Importing it would parse all of it a second time, to find its exports.
const ts = createRequire(import.meta.url)("typescript");
const CONTROLS = ["administrator", "control"];
const PERMITTED = ["reunification", "next of kin"];
const SIGNED_IN = [...CONTROLS, "hospital", "other hospital", "dispatch", "coordinator", "observer", ...PERMITTED];
const HOSPITALS = ["hospital", "other hospital"];

async function everyone(t) {
  const control = await controlFacility(t);
  // As a browser does. A thousand handshakes would take longer than the requests.
  control.agent = new Agent({ keepAlive: true });
  await control.record(
    opening,
    tag("CA5001", "immediate", { name: "Sample One" }),
    tag("CA5002", "minor", { name: "Sample Two" }),
    { do: "assign_destination", tags: ["CA5001"], hospital: "VCMC" },
    { do: "assign_destination", tags: ["CA5002"], hospital: "SVH" },
  );
  const people = { nobody: browser(control) };
  for (const role of [...CONTROLS, "dispatch", "coordinator", "observer"])
    people[role] = await account(control, role, role);
  people.hospital = await account(control, "hospital", "hospital", "--hospital", "VCMC");
  people["other hospital"] = await account(control, "other hospital", "hospital", "--hospital", "SVH");
  people.reunification = await account(control, "reunification", "observer", "--reunification");
  people["next of kin"] = await account(control, "next of kin", "next-of-kin", "--reunification");
  const [{ id: incident }] = await people.control.read({ incidents: {} });
  return { control, people, incident };
}

/** An allowed request may still be refused on its merits (422), but never for being malformed. */
async function allows(people, what, allowed, send) {
  for (const [who, person] of Object.entries(people)) {
    const { status, text } = await send(person);
    const expected = allowed.includes(who) ? [200, 422] : [who === "nobody" ? 401 : 403];
    assert.ok(expected.includes(status), `${what} as ${who}: ${status} ${text}`);
  }
}

/** Every kind of request or command, from the types that are generated from the server's own. */
function kindsIn(union) {
  const source = readFileSync(join(root, "ui/src/api/types.ts"), "utf8");
  const { statements } = ts.createSourceFile("types.ts", source, ts.ScriptTarget.Latest);
  const { type } = statements.find(({ name }) => name?.text === union);
  return type.types.map(({ members: [{ name }] }) => name.text).sort();
}
const kindsOf = (table) => table.flatMap(([, kinds]) => Object.keys(kinds)).sort();
const alike = (kinds, fields) => Object.fromEntries(kinds.split(" ").map((kind) => [kind, fields]));

test("each route and request is open to its roles and to nobody else", async (t) => {
  const { people, incident } = await everyone(t);
  const teams = { immediate: 1, delayed: 1, minor: 1 };
  const [sought, asking] = [{ name: "Sample" }, { name: "Sample Parent", contact: "555-0100" }];
  const table = [
    [SIGNED_IN, { wait: { changes: 999999 }, notes: {}, remember: { name: "draft", value: "1" } }],
    [SIGNED_IN, { read_time: { text: "1407" }, fallback: {} }],
    [["administrator"], { callouts: {}, test_callout: { recipient: "none" }, choose_plan: { plan: "ventura" } }],
    [["administrator"], { set_up_callouts: { change: { remove: { id: "none" } } } }],
    [[...CONTROLS, ...HOSPITALS, "dispatch", "coordinator"], { alarms: {}, acknowledge_alarm: { keys: [] } }],
    [[...CONTROLS, ...HOSPITALS], { ...alike("messages diagnoses", { incident }), ...alike("due liaisons", {}) }],
    [SIGNED_IN, alike("needs disasters", {})],
    [["administrator"], { invite: { url: "https://127.0.0.1:1" }, load_plan: { file: [] }, audit: {} }],
    [
      ["administrator"],
      { invite_neighbour: { url: "https://127.0.0.1:1" }, link_neighbour: { code: "none", url: "" } },
    ],
    [
      ["administrator"],
      {
        ...alike("read_directory read_whole_directory", { file: "" }),
        accept_hospitals: { plan: "none", hospitals: [] },
      },
    ],
    [[...CONTROLS, "hospital"], { forms: { incident, hospital: "VCMC" } }],
    [[...CONTROLS, "hospital"], { export: { incident, hospital: "VCMC", form: "patients", format: "csv" } }],
    [PERMITTED, { whereabouts: { text: "Sample" }, seek: { sought }, inquiries: {}, inquiry: { number: 1 } }],
    [PERMITTED, { inquire: { sought, asking }, change_inquiry: { number: 1, change: { reopen: {} } } }],
    [PERMITTED, { photo: { incident, patient: "CA5001", photo: "00".repeat(10) } }],
    [
      [...CONTROLS, ...HOSPITALS],
      { license: { text: "" }, take_photo: { incident, tag: "CA5001", of: "tag", file: "" } },
    ],
    [HOSPITALS, { receiving: {} }],
    [[...CONTROLS, ...HOSPITALS], { worksheet: { incident, teams } }],
    [
      [...CONTROLS, "dispatch"],
      { plans: {}, dispatch_boards: {}, dispatch: { plan: "central-california", report: {} } },
    ],
    [[...CONTROLS, "dispatch", "coordinator", "observer", ...PERMITTED], { situations: {} }],
    [[...CONTROLS, ...HOSPITALS], { import_bundle: { file: "" }, import_frames: { frames: [] } }],
    [
      [],
      {
        ...alike("nearby hosts visit keeping keep_for fetch_dropped fetch_old wake secure_notes", {}),
        ...alike("morgue guest_code left_behind write_radio last_tags", { incident }),
        ...alike("enrol move_tablet pair", { code: "none" }),
        tap: { order: { incident, command: { note: { text: "A note" } } } },
        set_nearby: { on: true },
        find_at_control: { text: "Harbor" },
        bring_patients: { from: incident, to: incident },
      },
    ],
    [
      CONTROLS,
      {
        ...alike("board incidents positions tablets scenarios readiness", {}),
        ...alike("command_post overview reconciliation activity stations export_bundle frames transport", { incident }),
        ...alike("proposals control_desk control_log review loads job_aids drill tarp_findings", { incident }),
        ...alike("requests addressees sent_units disaster sites critique", { incident }),
        ...alike("find search", { incident, text: "5001" }),
        ...alike("care patient_page history", { incident, patient: "CA5001" }),
        act: { incident, command: { note: { text: "A note" } } },
        find_incidents: { text: "Harbor", most: 5 },
        copy_radio: { text: "" },
        drill_cards: { scenario: "none" },
        drill_tags: { first: "1", count: 1 },
        replay: { incident, at: 0 },
        import_sheet: { incident, file: "", apply: false },
        import_have: { file: "", apply: false },
        guide: { incident, findings: {} },
        ...alike("boarding trip_check cautions", { incident, patients: [] }),
        unit_name: { incident, unit: "M4" },
        network: { plan: "ventura" },
      },
    ],
  ];
  assert.deepEqual(kindsOf(table), kindsIn("Request"));
  for (const [allowed, requests] of table)
    for (const [kind, fields] of Object.entries(requests))
      await allows(people, kind, allowed, (person) => person.ask({ [kind]: fields }));

  await allows(people, "accounts", ["administrator"], ({ to }) => to("/api/accounts", { list: {} }));
  await allows(people, "invitations", ["administrator"], ({ to }) => to("/api/invitations", { list: {} }));
  for (const request of [{ forms: { incident } }, { export: { incident, form: "patients", format: "csv" } }])
    await allows(people, "every hospital's", CONTROLS, (person) => person.ask(request));
  for (const [allowed, wanted] of [
    [["dispatch"], { incident, form: "dispatch-log" }],
    [["dispatch", "coordinator"], { incident, form: "resource-log" }],
    [["coordinator"], { incident, form: "damage-assessments" }],
    [[], { incident, form: "transfer-log" }],
    [[], { incident, form: "dispatch-log:x" }],
    [[], { plan: "ventura", form: "course-roster" }],
  ])
    await allows(people, wanted.form, [...CONTROLS, ...allowed], ({ ask }) =>
      ask({ export: { ...wanted, format: "pdf" } }),
    );
  const handIn = ({ to }) => to("/api/ask-with-file", { import_bundle: { file: "" } });
  await allows(people, "ask-with-file", [...CONTROLS, ...HOSPITALS], handIn);
  const change = ({ to, password = "" }) => to("/api/password", { current: password, new: "short" });
  await allows(people, "password", SIGNED_IN, change);
  for (const path of ["/", "/health", "/api/session"])
    await allows(people, path, Object.keys(people), ({ to }) => to(path));
  for (const [who, { to, ask }] of Object.entries(people)) {
    // A cookie is no tablet's key.
    for (const path of "exchange watch enrol introduce hello join roll-call photo-give photo-ask photo-lacking".split(
      " ",
    ))
      assert.equal((await to(`/sync/v1/${path}`, {})).status, 405, who);
    assert.equal((await to("/api/sign-out", {})).status, 200, who);
    assert.equal((await ask({ notes: {} })).status, 401, who);
  }
});

test("each command is open to its roles and to nobody else", async (t) => {
  const { people } = await everyone(t);
  const [tag, tags, hospital, unit, category, text] = ["CA5001", ["CA5001"], "VCMC", "Medic 1", "minor", "Words"];
  const room = { immediate: 1, delayed: 1, minor: 1 };
  const [{ text: receipt }, station] = [await people.control.act({ note: { text } }), "00".repeat(32)];
  const [[entry], plan, name, on] = [JSON.parse(receipt).entries, "ventura", "Sample Name", "2025-01-01"];
  const answer = { request: entry, sent: 1, rest: "kept" };
  const table = [
    [
      [...CONTROLS, "dispatch"],
      {
        take_call: { plan },
        cancel_call: {},
        send_units: { units: unit, kind: "ambulance" },
        cancel_unit: { sent: entry },
        move_up: { unit, covering: text },
        post: { kind: "channel", name: "Command", value: "1" },
        answer_request: { ...answer, step: 0 },
      },
    ],
    [[...CONTROLS, "dispatch", "coordinator"], { notify: { who: name } }],
    [
      [...CONTROLS, "coordinator"],
      {
        poll_damage: { hospitals: [hospital] },
        open_site: { name: "Gym", kind: "Medical aid station" },
        close_site: { name: "Gym" },
        ...alike("give_notice lift_notice", { title: text }),
      },
    ],
    [
      [...CONTROLS, "hospital"],
      {
        ask_resource: { hospital, kind: "staff", item: "Nurses", quantity: 1 },
        ...alike("receive_request withdraw_request", { hospital, request: entry }),
        assess_damage: { hospital, condition: "working" },
        evacuate: { hospital, drill: true },
        call_off_evacuation: { hospital },
        list_evacuee: { hospital, category },
        diagnose: { hospital, tag },
        send_report: { hospital, report: text },
        name_liaison: { hospital, name, phone: "555-0100" },
      },
    ],
    [
      CONTROLS,
      {
        declare_level: { level: "Level I" },
        unit_arrived: { sent: entry },
        hold_review: { on },
        ...alike("add_attendee person_left", { name }),
        add_finding: { text },
        assign_action: { text, owner: name, due: on },
        reassign_action: { action: entry, owner: name, due: on },
        close_action: { action: entry },
        hold_class: { plan, course: "Basic MCI", on },
        add_to_roster: { class: entry, name },
        rate_class: { plan, class: entry, scores: [] },
        log_exercise: { name, on },
        enter_drill: {},
        check_kit: { plan, vehicle: unit, found: {} },
        retire_kit: { vehicle: unit },
      },
    ],
    [[], { start_drill: { scenario: "12", plan: "ventura" } }],
    [["administrator"], { name_control: { name: "Sample Control" }, revoke: { station } }],
    [
      [...CONTROLS, "hospital"],
      {
        ...alike("report_capacity report_teams", { hospital, ...room }),
        ...alike("receive at_hospital request_transfer", { hospital, tag }),
        transfer: { hospital, tag, unit },
        read_license: { hospital, tag, text },
        give_age: { hospital, tag, months: 8 },
        mark_feature: { hospital, tag, aspect: "hair", word: "red" },
        flag: { hospital, tag, flag: "unaccompanied" },
        withdraw_photo: { hospital, tag, photo: "00".repeat(10) },
        answer: { form: "receiving-critique", hospital, answers: {} },
        ...alike("acknowledge receive_each", { hospital, tags }),
        message: { to: "control", text, from: hospital },
        receive_messages: { messages: [], hospital, read: true },
        report_status: { hospital, status: { state: "open" } },
        report_beds: { hospital, beds: { emergency: 1 } },
      },
    ],
    [
      CONTROLS,
      {
        ...alike("describe_incident close_incident reopen_incident take_control", {}),
        ...alike("describe release count_patient", { tag }),
        ...alike("tag tag_on_scene retriage correct_category", { tag, category }),
        ...alike("merge link_family", { tag, with: tag }),
        ...alike("request_destination see_requests", { tags }),
        ...alike("assign_destination divert", { tags, hospital }),
        ...alike("stage_unit leave_staging", { unit }),
        ...alike("load depart", { tags, unit }),
        ...alike("request_resource receive_resource", { kind: "units", item: "Bus", quantity: 1 }),
        ...alike("poll_capacity poll_beds", { hospitals: [hospital] }),
        ...alike("undo restore", { entries: JSON.parse(receipt).entries }),
        open_incident: { plan: "ventura" },
        share_incident: { with: "Elm" },
        hand_over: { to: "Elm" },
        merge_incident: { with: "Elm" },
        separate_incident: { from: "Elm" },
        query: { tag, text },
        refile: { entries: [], tag },
        compare_units: { unit, with: unit, same: false },
        ribbon: { category },
        replace_tag: { tag, new_tag: "CA5003" },
        keep_apart: { tag, from: tag },
        split: { tag, station },
        settle: { tag, cause: "destinations_differ" },
        move: { tag, area: "minor" },
        move_each: { tags, area: "minor" },
        judge_age: { tag, child: true },
        mark_injury: { tag, injury: "head", present: true },
        correct_tag: { tag, right_tag: "CA5002" },
        correct_departure: { logged: tags, logged_at: 0, tags, unit },
        vitals: { tag, vitals: {} },
        treat: { tag, treatment: "tourniquet" },
        crew_record: { tag, record: {} },
        reorder: { tag, place: 1 },
        count_tarps: room,
        arrive: { tag, hospital },
        take_positions: { positions: [] },
        check_task: { task: text, done: true },
        advise: { call: "notification" },
        note: { text },
        assign_each: { assignments: [{ tag, hospital }] },
        outside_ambulance: { hospital, category },
        set_travel: { hospital },
        add_site: { name: "Fairground", ...room },
        send_bulletin: { bulletin: "summary" },
        escalate: { to: "mhoac" },
        announce: { hospitals: [hospital], text },
      },
    ],
  ];
  assert.deepEqual(kindsOf(table), kindsIn("Command"));
  for (const [allowed, commands] of table)
    for (const [kind, fields] of Object.entries(commands))
      await allows(people, kind, allowed, ({ act }) => act({ [kind]: fields }));
  // With no hospital named, these are the desk's own.
  for (const command of [
    { message: { to: "scene", text } },
    { receive_messages: { messages: [], read: true } },
    { ask_resource: { kind: "staff", item: "Nurses", quantity: 1 } },
    { withdraw_request: { request: entry } },
    { flag: { tag, flag: "do_not_disclose", on: false } },
    { send_report: { report: text } },
    { name_liaison: { name, phone: "555-0100" } },
    { post: { kind: "contact", name: "Destinations from", value: "Elm" } },
  ])
    await allows(people, "as the desk", CONTROLS, ({ act }) => act(command));
  const above = { answer_request: { ...answer, step: 1 } };
  await allows(people, "above dispatch", [...CONTROLS, "coordinator"], ({ act }) => act(above));
});

test("a hospital gets only its own patients, an observer none, and each change names its account", async (t) => {
  const { people, incident } = await everyone(t);
  const { text: own } = await people.hospital.ask({ receiving: {} });
  assert.match(own, /Sample One/);
  assert.doesNotMatch(own, /Sample Two|CA5002/);
  assert.doesNotMatch((await people.observer.ask({ situations: {} })).text, /Sample|CA500/);
  await people.control.act({ message: { to: "SVH", text: "Only for SVH" } });
  for (const request of [{ messages: { incident } }, { alarms: {} }]) {
    assert.match((await people["other hospital"].ask(request)).text, /Only for SVH/);
    assert.doesNotMatch((await people.hospital.ask(request)).text, /Only for SVH|5002/);
  }
  const svh = { hospital: "SVH", note: "Only of SVH" };
  await people.control.act({ depart: { tags: ["CA5002"], unit: "Medic 2" } });
  await people.control.act({ assess_damage: { ...svh, condition: "limited" } });
  const asked = await people.control.act({ ask_resource: { ...svh, kind: "staff", item: "Nurses", quantity: 1 } });
  for (const request of [{ needs: {} }, { needs: { incident } }, { disasters: {} }, { diagnoses: { incident } }]) {
    assert.match((await people["other hospital"].ask(request)).text, /Only of SVH|5002/);
    assert.doesNotMatch((await people.hospital.ask(request)).text, /Only of SVH|5002/);
  }
  const withdraw_request = { hospital: "VCMC", request: JSON.parse(asked.text).entries[0] };
  assert.match((await people.hospital.act({ withdraw_request })).text, /no such request/);
  for (const [who, kind] of [
    "dispatch dispatch_boards",
    "dispatch alarms",
    "coordinator disasters",
    "coordinator alarms",
  ].map((pair) => pair.split(" "))) {
    const { text } = await people[who].ask({ [kind]: {} });
    assert.deepEqual([/Harbor/.test(text), /Sample|500[12]"/.test(text)], [true, false], kind);
  }
  const theirs = { at_hospital: { hospital: "VCMC", tag: "CA5002", outcome: "died" } };
  assert.match((await people.hospital.act(theirs)).text, /not bound for VCMC/);

  await people.hospital.act({ receive: { hospital: "VCMC", tag: "CA5001" } }, { by: "Someone else" });
  const history = await people.control.read({ history: { incident, patient: "CA5001" } });
  assert.equal(history.find(({ text }) => /Arrived/.test(text)).by, "hospital");
});

test("two operators who assign one patient at once get one outcome, and the other is told it", async (t) => {
  const { control, people } = await everyone(t);
  await control.record(tag("CA5009"));
  const send = (who, hospital) => people[who].act({ assign_each: { assignments: [{ tag: "CA5009", hospital }] } });
  const replies = await Promise.all([send("control", "VCMC"), send("administrator", "LRHMC")]);
  assert.deepEqual(replies.map(({ status }) => status).sort(), [200, 422]);
  const { patients, alerts } = await control.show();
  const { hospital } = patients.find(({ label }) => label === "5009");
  assert.equal(hospital, replies[0].status === 200 ? "VCMC" : "LRHMC");
  assert.match(replies.find(({ status }) => status === 422).text, new RegExp(`just been sent to ${hospital} by`));
  assert.deepEqual(alerts, []);
});
