// Email and webhooks, against a real mail server and a receiver.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { Webhook } from "standardwebhooks";
import { setUpConsole } from "../parts/chromium.js";
import { wrongClock } from "../parts/clock.js";
import { acknowledge, DESK, never, POINTER } from "../parts/console.js";
import { account } from "../parts/http.js";
import { inspect } from "../parts/inspection.js";
import { startPostgres } from "../parts/postgres.js";
import { certificate, mailServer, webhookReceiver } from "../parts/receivers.js";
import { region } from "../parts/screen.js";
import { controlFacility, environment, eventually, opening, Station, tag } from "../parts/stations.js";

/** The outbox is looked at every second. */
const A_FEW_LOOKS = 2500;
const plainMail = ({ port }) => ({ host: "127.0.0.1", port, security: "none", from: "control@example.org" });
const subjects = ({ mail }, to) => mail.filter((one) => one.to === to).map(({ subject }) => subject);

async function administrator(control) {
  const chief = await account(control, "Chief", "administrator");
  const change = (change) => chief.ask({ set_up_callouts: { change } });
  const add = async (address, hospital = null) => JSON.parse((await change({ add: { address, hospital } })).text);
  return { ...chief, change, add, outbox: async () => (await chief.read({ callouts: {} })).outbox };
}

test("an administrator sets both up and tests them, and a failure sounds at the desk until it is sent", async (t) => {
  const trusted = certificate(t);
  const [box, hook] = [await mailServer(t, trusted), await webhookReceiver(t, trusted)];
  const control = await new Station(t, undefined, { ...environment, SSL_CERT_FILE: trusted.file }).serve("control");
  const desk = await setUpConsole(t, control, DESK);
  await desk.tap("Email, webhooks");
  const server = { Server: "127.0.0.1", Port: `${box.port}`, From: "control@example.org", User: "control" };
  await desk.fill("Mail server", { ...server, Password: "a wrong one" });
  await desk.tap("Save the server");
  await desk.sees("Saved.");
  for (const address of ["duty@example.org", hook.url]) {
    await desk.fill("New address", { "Email address": address });
    await desk.tap("Add the address");
    await desk.tap(`Send a test to ${address}`);
    if (address === hook.url) break;
    for (const list of ["Addresses", "Outbox"]) await desk.sees(/Not sent\. .*Wrong password/, region(list));
    await desk.fill("Mail server", { Password: "a sample password" });
    await desk.tap("Save the server");
    await desk.sees("Saved.");
    await desk.tap(`Send a test to ${address}`);
  }
  for (const list of ["Addresses", "Outbox"]) await desk.sees(/Sent \d.*Sent \d/, region(list));
  const secret = /whsec_\S+/.exec(await desk.text())[0];
  assert.deepEqual(await inspect(desk, "callouts", POINTER), []);
  assert.deepEqual(
    box.mail.map(({ subject, secure }) => [subject, secure]),
    [["TEST: no action is needed", true]],
  );
  const [{ body, headers }] = hook.calls;
  assert.equal(new Webhook(secret).verify(body, headers).type, "test");
  assert.throws(() => new Webhook(secret).verify(body.replace("TEST", "REAL"), headers));

  box.refusal = "Mailbox is full";
  await control.record(opening);
  await acknowledge(desk, "An email or webhook was not sent. Phone duty@example.org");
  await desk.sees(/Not sent to duty@example.org: New incident: Harbor.*Mailbox is full/, "footer");
  box.refusal = null;
  await never(desk, /Not sent to/, "footer");
  assert.equal(box.mail.at(-1).subject, "New incident: Harbor");
  assert.ok(box.mail.at(-1).text.includes(control.url));
});

test("they tell of an incident, a poll and the all clear, and repeat until acknowledged, with no patient in them", async (t) => {
  const [box, hook, clock] = [await mailServer(t), await webhookReceiver(t), wrongClock(t)];
  const control = await new Station(t, undefined, clock.env).serve("control");
  await control.record({ ...opening, incident: "Old news" });
  const [chief, nurse] = [
    await administrator(control),
    await account(control, "Nurse", "hospital", "--hospital", "VCMC"),
  ];
  await chief.change({ mail: plainMail(box) });
  await Promise.all([chief.add("vcmc@example.org", "VCMC"), chief.add("svh@example.org", "SVH"), chief.add(hook.url)]);

  const incident = "Cañón =?x?= Bcc: a@example.org";
  const record = (...records) => control.record(...records.map((one) => ({ ...one, incident })));
  const patient = tag("CA880011", "immediate", { name: "Sample Patient", injury: "sample injury" });
  await record({ ...opening, drill: true, location: "Pier 4" }, patient, {
    do: "assign_destination",
    tags: ["CA880011"],
    hospital: "CMH",
  });
  await record({ do: "poll_capacity", hospitals: ["VCMC"] });
  const [OPENED, POLL] = [`New incident: ${incident}`, `${incident}: Control asks for your capacity`];
  await eventually(() => assert.equal(box.mail.length, 3));
  assert.deepEqual(subjects(box, "vcmc@example.org").sort(), [`DRILL: ${POLL}`, `DRILL: ${OPENED}`]);
  assert.deepEqual(subjects(box, "svh@example.org"), [`DRILL: ${OPENED}`]);

  // VCMC acknowledges the poll, and with it the incident. SVH and the desk acknowledge nothing.
  const { keys } = (await nurse.read({ alarms: {} })).alarms.find(({ kind }) => kind === "poll");
  await nurse.ask({ acknowledge_alarm: { keys } });
  for (const round of [2, 3, 4, 4]) {
    await eventually(async () => assert.ok((await chief.outbox()).every(({ is_waiting }) => !is_waiting)));
    const before = subjects(box, "svh@example.org").length;
    clock.set(`+${(before + 1) * 4}m`);
    if (before === round) await sleep(A_FEW_LOOKS);
    await eventually(() => assert.equal(subjects(box, "svh@example.org").length, round));
  }
  assert.deepEqual(
    [subjects(box, "svh@example.org").at(-1), subjects(box, "vcmc@example.org").length],
    [`DRILL: Not acknowledged: ${OPENED}`, 2],
  );

  await record({ do: "send_bulletin", bulletin: "all_clear" }, { do: "close_incident" });
  await eventually(() => assert.equal(subjects(box, "vcmc@example.org").at(-1), `DRILL: All clear: ${incident}`));
  const told = () =>
    hook.calls
      .map(({ body }) => JSON.parse(body))
      .map(({ type, round }) => `${type} ${round}`)
      .sort();
  await eventually(() =>
    assert.deepEqual(told(), [
      "all_clear 1",
      "capacity_poll 1",
      "incident 1",
      "incident 2",
      "incident 3",
      "incident 4",
    ]),
  );
  for (const text of [...box.mail.map(({ text }) => text), ...hook.calls.map(({ body }) => body)]) {
    assert.match(text, /^(DRILL|\{"drill":true)/);
    assert.doesNotMatch(text, /Sample Patient|sample injury|0011|Old news/);
  }
});

test("the outbox outlasts a killed server, retries under one id, follows no redirect, and drops news that is over", async (t) => {
  const [hook, clock] = [await webhookReceiver(t), wrongClock(t)];
  const control = await new Station(t, undefined, clock.env).serve("control");
  const chief = await administrator(control);
  await chief.add(hook.url);
  hook.status = 307;
  await control.record(opening, { ...opening, incident: "Elm" });
  const { unsent } = await eventually(async () => {
    const alarms = await chief.read({ alarms: {} });
    return (assert.equal(alarms.unsent.length, 2), alarms);
  });
  assert.match(unsent[0], /the webhook at 127\.0\.0\.1: .*It answered 307/);
  assert.doesNotMatch(unsent.join(), /sample-token/);

  // It is killed while a call hangs.
  hook.status = null;
  await eventually(() => assert.equal(hook.calls.at(-1).status, null));
  await control.server.kill();
  await control.record({ do: "close_incident", incident: "Elm" });
  hook.status = 200;
  clock.set("+2m");
  await control.serve("control");
  await eventually(() => assert.equal(hook.calls.at(-1).status, 200));
  await sleep(A_FEW_LOOKS);
  const harbor = hook.calls.filter(({ body }) => body.includes("Harbor"));
  assert.deepEqual(
    hook.calls.filter(({ status }) => status === 200),
    [harbor.at(-1)],
  );
  assert.equal(new Set(harbor.map(({ headers }) => headers["webhook-id"])).size, 1);
  assert.ok(hook.calls.every(({ path }) => path === "/hook/sample-token"));
  assert.deepEqual((await chief.read({ alarms: {} })).unsent, []);
});

test("of three servers on one database, one sends each", async (t) => {
  const [hook, { url }] = [await webhookReceiver(t), await startPostgres(t)];
  const servers = [];
  for (let made = 0; made < 3; made += 1) servers.push(await new Station(t).serve("control", "--database", url));
  await (await administrator(servers[0])).add(hook.url);
  const names = Array.from({ length: 12 }, (_, n) => `Sample ${n}`);
  await servers[1].record(...names.map((incident) => ({ ...opening, incident })));
  await eventually(() => assert.ok(hook.calls.length >= names.length));
  await sleep(A_FEW_LOOKS);
  assert.deepEqual(
    hook.calls.map(({ body }) => JSON.parse(body).subject).sort(),
    names.map((name) => `New incident: ${name}`).sort(),
  );
});

test("bad settings are refused with their cause, no secret is given back, and nothing goes in the clear by mistake", async (t) => {
  const [plain, stranger] = [await mailServer(t), await webhookReceiver(t, certificate(t))];
  const chief = await administrator(await controlFacility(t));
  const mail = { ...plainMail(plain), security: "starttls", user: "control", password: "a sample password" };
  for (const [change, cause] of [
    [{ add: { address: "duty@example.org" } }, /Set the mail server first/],
    [{ mail: { ...mail, security: "none" } }, /not sent without encryption/],
    [{ mail: { ...mail, host: "smtp://127.0.0.1" } }, /name alone/],
    [{ mail: { ...mail, from: "a@example.org\r\nBcc: b@example.org" } }, /one email address/],
    [{ add: { address: "a@example.org, b@example.org" } }, /one email address/],
    [{ add: { address: "ftp://127.0.0.1/hook" } }, /begins with https/],
    [{ add: { address: "https://user:word@127.0.0.1/" } }, /no space, name or password/],
    [{ add: { address: stranger.url, hospital: "Nowhere" } }, /No plan has a hospital/],
    [{ repeats: { minutes: 0 } }, /from 1 to 60/],
  ])
    assert.match((await chief.change(change)).text, cause);
  await chief.change({ mail });
  assert.match(
    (await chief.change({ mail: { ...mail, port: 1, password: null } })).text,
    /both the user and the password/,
  );

  const secret = await chief.add(stranger.url);
  await chief.add("duty@example.org");
  const { text } = await chief.ask({ callouts: {} });
  assert.ok(!text.includes("a sample password") && !text.includes(secret.slice(6, 20)) && !text.includes("secret"));
  for (const { id: recipient } of JSON.parse(text).recipients) await chief.ask({ test_callout: { recipient } });
  await eventually(async () =>
    assert.match(
      (await chief.outbox())
        .map(({ failure }) => failure)
        .sort()
        .join(),
      /certificate.*STARTTLS/,
    ),
  );
  assert.deepEqual([plain.mail, stranger.calls], [[], []]);
});
