// Alarms, messages, and the page while its server is away.
import assert from "node:assert/strict";
import { test } from "node:test";
import { browse, setUpConsole, signIn } from "../parts/chromium.js";
import { acknowledge, ALARM, DESK, hearTones, hospital, never, POINTER, ROOM, printout } from "../parts/console.js";
import { inspect } from "../parts/inspection.js";
import { region } from "../parts/screen.js";
import { controlFacility, eventually, opening, tag } from "../parts/stations.js";

const MESSAGES = region("Messages");
const MARKUP = '<img src=x onerror=alert(1)> & "=1+1"';

test("an alarm repeats until anyone at that desk acknowledges it, with a notification that names no patient", async (t) => {
  const control = await controlFacility(t);
  const [desk, vcmc] = [await setUpConsole(t, control, DESK), await hospital(t, control, "VCMC")];
  await vcmc.page.addInitScript(() => {
    window.shown = [];
    window.Notification = class {
      static permission = "granted";
      constructor(title, { body }) {
        window.shown.push(`${title} ${body}`);
      }
      close() {}
    };
  });
  await vcmc.page.reload();
  await vcmc.sees("Nobody has been sent");
  await desk.tap("Keys");
  await desk.press("Escape");
  const tones = await hearTones(desk);
  const second = await desk.page.context().newPage();
  await second.goto(control.url);

  await control.record({ ...opening, drill: true });
  await desk.sees("DRILL · New incident: Harbor", ALARM);
  await eventually(async () => assert.ok((await tones()) >= 4));
  await second.getByRole("button", { name: "Acknowledge" }).click();
  await never(desk, /./, ALARM);
  const heard = await tones();

  await acknowledge(vcmc, "New incident: Harbor");
  const room = { do: "report_capacity", hospital: "VCMC", immediate: 0, delayed: 1, minor: 0 };
  await control.record(room, tag("7001", "delayed"), {
    do: "depart",
    tags: ["7001"],
    unit: "Medic 1",
    hospital: "VCMC",
  });
  await acknowledge(vcmc, "news of 1 patient. Tag 7001 is Delayed, in Medic 1");
  assert.equal(await tones(), heard);
  await control.record({ do: "retriage", tag: "7001", category: "immediate" });
  await vcmc.sees("1 Immediate. Tag 7001 is Immediate, was Delayed", ALARM);
  const shown = (await vcmc.page.evaluate(() => window.shown)).join();
  assert.match(shown, /DRILL · Harbor: news of 1 patient, 1 Immediate/);
  assert.doesNotMatch(shown, /7001/);

  await control.record(tag("7002"), { do: "assign_destination", tags: ["7002"], hospital: "VCMC" });
  await acknowledge(desk, /VCMC is over its capacity by \d Immediate/);
  await acknowledge(vcmc, "over its capacity");
  // What was acknowledged stays so.
  await control.server.stop();
  await acknowledge(desk, "The server is not answering");
  await control.serve("control");
  await never(desk, /not answering/);
  await desk.page.reload();
  await desk.sees("No alarm");

  await control.succeed(["account", "reset-password", "VCMC desk"]);
  assert.doesNotMatch(await vcmc.sees("You have been signed out"), /7001/);
  assert.deepEqual(await inspect(vcmc, "signed-out", POINTER), []);
  await acknowledge(vcmc, "You have been signed out");
});

test("a page that may not make a sound says so, until it is touched", async (t) => {
  const control = await controlFacility(t);
  const password = await control.succeed(["account", "add", "Night desk", "--role", "control"]);
  const desk = await signIn(
    await browse(t, control.url, DESK, ["--autoplay-policy=document-user-activation-required"]),
    "Night desk",
    password.trim(),
  );
  // A new tab has not been touched. Playwright's own reading would count as a touch.
  const tab = await desk.page.context().newPage();
  const devtools = await desk.page.context().newCDPSession(tab);
  const text = async () =>
    (await devtools.send("Runtime.evaluate", { expression: "document.body.innerText" })).result.value;
  await devtools.send("Page.navigate", { url: control.url });
  await eventually(async () => assert.match(await text(), /No sound: click to turn it on/));
  await tab.mouse.click(700, 500);
  await eventually(async () => assert.match(await text(), /Sound on/));
});

test("messages pass between a tablet, the desk and a hospital as text, each showing how far it has got", async (t) => {
  const control = await controlFacility(t);
  const station = await control.tablet();
  await station.record(
    opening,
    { do: "message", to: "control", text: MARKUP },
    { do: "message", to: "SVH", text: "For SVH alone" },
  );
  const tablet = await browse(t, (await station.serve("station")).link);
  await tablet.join("Harbor", "MEDCOMM");
  await tablet.more("Messages");
  await tablet.sees(`${MARKUP} Not delivered yet`);

  const [desk, vcmc] = [await setUpConsole(t, control, DESK), await hospital(t, control, "VCMC")];
  await desk.sees(MARKUP, MESSAGES);
  await tablet.sees(/For SVH alone Not delivered yet: no link, or no page open.*Delivered \S+ not read/);
  await acknowledge(desk, "Message from Scene");
  await tablet.sees(/Read \S+ by Test Nurse/);

  await tablet.go("MEDCOMM");
  await desk.fill("Message", { To: "To MEDCOMM", Message: "How many more?" });
  await desk.tap("Send", region("Message"));
  await desk.sees(/How many more\? Delivered/, MESSAGES);
  await tablet.tap("1 new message");
  assert.deepEqual(await inspect(tablet, "messages"), []);
  await tablet.tap("Got it");
  await desk.sees(/How many more\? Read \S+ by Tablet 1/, MESSAGES);
  await tablet.tap("Someone else");
  await tablet.tap("VCMC");
  await tablet.type("Message", "Two for your north door");
  await tablet.tap("Send");

  await acknowledge(vcmc, "Message from MEDCOMM, Harbor. Two for your north door");
  await vcmc.fill("Message", { To: "To Control", Message: "CT is down" });
  await vcmc.tap("Send", region("Message"));
  await acknowledge(desk, "Message from VCMC");
  assert.doesNotMatch(await vcmc.sees(/CT is down Read/, MESSAGES), /SVH|How many|img/);
  const shown = (await control.show()).messages.map(({ text, read }) => [text, read]);
  assert.deepEqual(shown, [
    [MARKUP, true],
    ["For SVH alone", false],
    ["How many more?", true],
    ["Two for your north door", true],
    ["CT is down", true],
  ]);
});

test("an outage that comes between two replies leaves figures that add up, and nobody told who was not", async (t) => {
  const control = await controlFacility(t);
  const toVcmc = (tag) => ({ do: "depart", tags: [tag], unit: `Medic ${tag}`, hospital: "VCMC" });
  await control.record(opening, tag("3001"), tag("3002"), tag("3003"), toVcmc("3001"));
  await control.record({ do: "acknowledge", tags: ["3001"], hospital: "VCMC" });
  const desk = await setUpConsole(t, control, DESK);
  await desk.sees(/VCMC II 2 4 5 Told.*Left in all 5 8 10/, ROOM);

  const isLost = (request) => request.postData()?.includes('"control_desk"');
  await desk.page.route("**/api/**", (route) => (isLost(route.request()) ? route.abort() : route.continue()));
  await control.record(toVcmc("3002"));
  await desk.sees("3 patients: 1 on scene, 2 on the way");
  assert.doesNotMatch(await desk.sees(/VCMC II 1 4 5 .*Left in all 4 8 10/, ROOM), /Told/);
});

test("with the server away, not told stays not told, and the picture, the steps and the phones can be read and printed", async (t) => {
  const control = await controlFacility(t);
  await control.record(opening, tag("3001", "immediate", { name: "Sample Patient" }), {
    do: "assign_destination",
    tags: ["3001"],
    hospital: "VCMC",
  });
  // A service worker needs a certificate that the browser takes.
  await browse(t, control.url, DESK, ["--ignore-certificate-errors"]);
  const desk = await setUpConsole(t, control, DESK);
  await desk.sees("1 not told", ROOM);
  await eventually(async () => assert.ok(await desk.page.evaluate(() => caches.match("/").then(Boolean))));
  await desk.page.reload();
  await desk.sees("1 not told", ROOM);
  const { phone } = (await control.show()).hospitals.find(({ name }) => name === "VCMC");

  await control.server.stop("SIGKILL");
  await desk.sees(/What you see is from \d\d:\d\d, just now/, region("Server"));
  await desk.tap("Overview", "nav");
  assert.doesNotMatch(await desk.sees("Not known while"), /No incident is open/);
  await desk.tap("Harbor", "nav");
  assert.doesNotMatch(await desk.sees("1 not told", ROOM), /Told/);
  await desk.tap("What to do");
  for (const isReloaded of [false, true]) {
    if (isReloaded) await desk.page.reload();
    await desk.sees(/Last known picture: \w+ \d+, \d\d:\d\d.*3001 Immediate .*To VCMC/);
    assert.deepEqual(await inspect(desk, `down-${isReloaded}`, POINTER), []);
    const paper = await printout(desk);
    for (const words of ["If this system is down", "RACES amateur radio", phone, "Last known picture", "3001"])
      assert.ok(paper.includes(words), words);
  }
  assert.doesNotMatch(
    await desk.page.evaluate(() => JSON.stringify([{ ...localStorage }, { ...sessionStorage }])),
    /Sample Patient/,
  );

  await control.serve("control");
  await desk.sees("1 not told", ROOM);
  await desk.tap("Sign out");
  await desk.sees("Sign in to");
  assert.doesNotMatch(
    await desk.page.evaluate(() => JSON.stringify([{ ...localStorage }, { ...sessionStorage }])),
    /3001/,
  );
});
