// The Control Facility, its hospitals and dispatch, each in a browser of its own.
import assert from "node:assert/strict";
import { test } from "node:test";
import { browse, setUpConsole, signInAs } from "../parts/chromium.js";
import { acknowledge, ALARM, enterRoom, hospital, never, OURS, QUEUE, reportByPhone, ROOM } from "../parts/console.js";
import { linkTo } from "../parts/link.js";
import { region } from "../parts/screen.js";
import { controlFacility, eventually, tag } from "../parts/stations.js";

const REDDING = { do: "open_incident", plan: "region-3", lat: 40.55, lon: -122.39 };

test("one incident runs across a tablet, Control and two hospitals, from poll to all clear", async (t) => {
  const control = await controlFacility(t);
  const desk = await setUpConsole(t, control, [1366, 850], "Shasta Control", "region-3");
  const [mercy, shasta] = [await hospital(t, control, "Mercy Redding"), await hospital(t, control, "Shasta Regional")];
  const station = await control.tablet();
  await station.record(REDDING);
  const tablet = await browse(t, (await station.serve("station")).link);
  await tablet.join("Harbor");
  for (const [keys, category] of [
    ["1001", "Minor"],
    ["1002", "Immediate"],
    ["1003", "Delayed"],
  ]) {
    await tablet.keypad(keys);
    await tablet.tap(category, region("Category"));
    await tablet.sees(`${keys} Triaged ${category}`);
  }

  await desk.tap("Poll for capacity");
  await desk.tap("Choose none");
  for (const name of ["Mercy Redding", "Shasta Regional", "St. Elizabeth"]) await desk.tap(name, "dialog");
  await desk.tap("Ask 3 hospitals");
  await desk.sees(/[45]:\d\d left. Not seen: Mercy Redding, Shasta Regional. Nobody signed in: St. Elizabeth/);
  for (const [page, teams] of [
    [mercy, [1, 0, 0]],
    [shasta, [0, 1, 1]],
  ]) {
    await page.sees("Control asks for your capacity", ALARM);
    await page.tap("Count by teams");
    await enterRoom(page, teams);
    await page.sees("can take");
    await page.shoot("hospital-poll");
    await page.tap("Send to Control");
    await never(page, /asks for your capacity/);
  }
  await desk.sees(/left. Nobody signed in: St. Elizabeth/);
  await reportByPhone(desk, "St. Elizabeth", [0, 0, 0]);
  await desk.sees("all 3 answered");

  // The tablet works out the same proposals from what it holds.
  await station.record({ do: "request_destination", tags: ["1001", "1002", "1003"] });
  await tablet.go("MEDCOMM");
  await tablet.tap("Propose");
  await tablet.sees(/1002 to Mercy Redding.*1003 to Shasta Regional.*1001 to Shasta Regional/, region("Proposals"));
  await tablet.tap("Back");
  await desk.sees("3 new requests", ALARM);
  await desk.sees(
    /1002 .*To Mercy Redding.*1003 .*1001 .*Level II trauma center with room, about \d+ minutes by ground/,
    QUEUE,
  );
  await desk.shoot("console-proposals");
  await acknowledge(desk, "3 new requests");
  await desk.tap("Review all 3");
  await desk.tap("Send 3 patients to 2 hospitals");
  await desk.sees(/1 not told.*2 not told/);
  await tablet.sees(/1002.*Mercy Redding/);

  await mercy.sees("news of 1 patient", ALARM);
  await shasta.sees("news of 2 patients", ALARM);
  await never(mercy, /1001|1003/);
  await never(shasta, /1002/);
  for (const page of [mercy, shasta]) await acknowledge(page, "news of");
  await never(desk, /not told/);

  await station.record(
    { do: "depart", tags: ["1002"], unit: "Medic 1", eta_minutes: 6 },
    { do: "depart", tags: ["1001", "1003"], unit: "Medic 2" },
  );
  await mercy.sees(/[56] min \S+ Medic 1 \[1002/, OURS);
  await mercy.shoot("hospital-incoming");
  await mercy.scan("1002");
  await mercy.tap("Update 1002");
  await mercy.fill("At this hospital", { Disposition: "To surgery", Name: "Sample Patient" });
  await mercy.tap("Save", "dialog");
  await mercy.sees(/Arrived .*To surgery/, OURS);
  await shasta.tap("arrived: Medic 2");
  for (const label of ["1001", "1003"]) await shasta.sees(new RegExp(`Arrived \\S+ \\[${label}`), OURS);
  await never(shasta, /news of/);
  await shasta.tap("Walk-in");
  await shasta.fill("Walk-in", { "Hospital triage": "Minor" });
  await shasta.tap("Log the walk-in");
  await desk.sees("4 patients");

  await desk.tap("Before closing");
  await desk.tap("Send the summary");
  await desk.tap("Tell ", "dialog");
  await desk.sees("Sent the summary");
  await desk.tap("Send the all clear");
  await desk.tap("Tell ", "dialog");
  for (const page of [mercy, shasta]) await page.sees("All clear", ALARM);
  await desk.shoot("console-all-clear");
  await desk.tap("Close", "dialog");
  await desk.sees("Harbor · closed");
  await desk.tap("HICS 214 log");
  await desk.sees(/1002: .*Mercy Redding desk.*1002: Assigned to Mercy Redding Test Nurse/, region("HICS 214"));
  await eventually(async () => assert.deepEqual(await station.show(), await control.show()));
  const { status, patients } = await station.show();
  assert.deepEqual([status, patients.map(({ stage }) => stage)], ["closed", Array(4).fill("arrived")]);
});

test("what Control enters from the radio joins the tablet's records, and a shortage has ways out", async (t) => {
  const control = await controlFacility(t);
  const station = await control.tablet();
  const desk = await setUpConsole(t, control);
  await desk.fill("New incident", { Plan: "Region III", name: "Harbor" });
  await desk.tap("Pre-alert");
  await desk.tap("Open it");
  await desk.sees("Harbor · pre-alert");
  await desk.tap("Enter by hand");
  await desk.fill("Patient", { Tag: "2001", Category: "Immediate" });
  await desk.tap("Add patient");
  await desk.sees("1 waiting", "nav");
  await desk.tap("Back", "dialog");
  await desk.sees(/No room is known for 1 patient.*MHOAC/, region("Room has run out"));
  await desk.tap("Log who");
  await desk.fill("Escalation", { "What they were told": "Out of Immediate beds" });
  await desk.tap("Log escalation");
  await desk.sees("MHOAC told", region("HICS 214"));
  await desk.tap("Requests ·");

  await desk.tap("Open Enloe");
  for (const room of [-1, 99999999]) {
    await enterRoom(desk, [room, room, room]);
    await desk.tap("Save the report");
    await desk.sees(`The Immediate capacity is ${room}; it must be from 0 to 10000.`);
  }
  await desk.tap("Back", "dialog");
  await desk.tap("Enter by hand");
  await desk.fill("Field treatment site", { "Site's name": "Fairground", Immediate: "1", Delayed: "5", Minor: "40" });
  await desk.tap("Add site");
  await desk.tap("Back", "dialog");
  await desk.tap("Send 2001 to Fairground");
  await desk.sees("Given Fairground", QUEUE);
  await desk.tap("Sort the list", QUEUE);
  await desk.sees("No request is waiting");

  await station.record(REDDING, tag("2001", "immediate", { name: "Sample Patient" }), tag("2002", "minor"));
  await station.sync();
  const { total, patients } = await station.show();
  assert.deepEqual([total, patients.find(({ label }) => label === "2001").hospital], [2, "Fairground"]);

  const agency = await signInAs(t, control, "Agency", "observer", "--reunification");
  await agency.sees(/Harbor.*Fairground.*MHOAC told: Out of Immediate beds/);
  await never(agency, /Sample Patient|2001/);
  await agency.tap("Reunification");
  await agency.type("Name, or tag", "sample");
  await agency.tap("Look up");
  await agency.sees(/Sample Patient.*Fairground/, region("Found"));
  await desk.tap("Accounts");
  await desk.sees('Agency Looked up "sample", and found 1', region("Audit log"));
});

test("a hospital gives its status and its beds, and hears announcements that are meant for it", async (t) => {
  const control = await controlFacility(t);
  const desk = await setUpConsole(t, control);
  const [enloe, rideout] = [await hospital(t, control, "Enloe"), await hospital(t, control, "Rideout")];
  await enloe.tap("Today's status is due");
  await enloe.fill("Status", { Status: "Advisory", Surgeon: "Dr. Sample" });
  await enloe.tap("Can decontaminate");
  await enloe.tap("Save status");
  await never(enloe, /status is due/);
  await desk.tap("Hospitals", "nav");
  await desk.tap("Region III");
  await desk.sees(/Enloe.*Advisory · decontamination · surgeon Dr. Sample/, region("Directory"));

  await desk.tap("Announce");
  await desk.tap("Choose none");
  await desk.tap("Enloe", "dialog");
  await desk.type("Text", "<b>Sample road</b> is shut");
  await desk.tap("Send to 1");
  await enloe.sees("<b>Sample road</b> is shut");
  await desk.tap("HAvBED poll");
  await desk.tap("for beds");
  await acknowledge(rideout, "HAvBED poll");
  await rideout.sees(/asks for your available beds · (29|30):\d\d/);
  await never(rideout, /Sample road/);
  await enloe.fill("Beds", { Emergency: "7" });
  await enloe.tap("Send beds");
  await desk.tap("Rideout By phone");
  await desk.fill("Beds", { Emergency: "5" });
  await desk.tap("Save beds");
  await desk.sees(/Total 12/, region("HAvBED"));
  await desk.shoot("console-havbed");
  await desk.tap("End announcement");
  await never(enloe, /Sample road/);
});

test("a hospital takes back a wrong tag, and Control turns a unit away from one that closes", async (t) => {
  const control = await controlFacility(t);
  await control.record(REDDING, tag("4001"), tag("4002"), {
    do: "depart",
    tags: ["4001"],
    unit: "Medic 1",
    hospital: "Enloe",
  });
  const [desk, enloe] = [await setUpConsole(t, control), await hospital(t, control, "Enloe")];
  await acknowledge(enloe, "news of");
  for (const wrong of ["4002", "4999"]) {
    await enloe.scan(wrong);
    await enloe.sees(new RegExp(`${wrong} .*Not expected`), OURS);
    await enloe.sees(`${wrong} Arrived at Enloe`);
  }
  await enloe.shoot("hospital-unexpected");
  await desk.sees("3 patients: 0 on scene");
  for (const wrong of ["4002", "4999"]) {
    await enloe.tap(`Update ${wrong}`);
    await enloe.tap("Logged by mistake");
    await enloe.sees(new RegExp(`${wrong} .*Not here now`), OURS);
  }
  await desk.sees("2 patients: 1 on scene");

  await enloe.tap("Our status", "nav");
  await enloe.fill("Status", { Status: "Closed, evacuating or internal disaster" });
  await enloe.tap("Save status");
  await acknowledge(desk, "Enloe closed, with patients on the way");
  await desk.sees(/Medic 1 .*4001.*Enloe closed/, QUEUE);
  await desk.tap("Transport log");
  await desk.tap("Divert Medic 1");
  await desk.sees("Tell its crew by radio", "dialog");
  await desk.tap("Send to Rideout");
  await acknowledge(enloe, "No longer coming to you: 4001");
  await never(enloe, /No longer coming/);
  assert.deepEqual((await control.show()).alerts, []);
});

test("MEDCOMM records a proposal with no link, and Control enters what it hears by phone and radio", async (t) => {
  const control = await controlFacility(t);
  const station = await control.tablet();
  await control.server.stop();
  const room = { do: "report_capacity", hospital: "Enloe", immediate: 2, delayed: 0, minor: 3 };
  await station.record(REDDING, room, tag("5001"));
  const tablet = await browse(t, (await station.serve("station")).link);
  await tablet.join("Harbor");
  await tablet.go("MEDCOMM");
  await tablet.tap("Propose");
  await tablet.tap("5001 Agreed");
  await tablet.sees("Nobody needs a destination");

  const desk = await setUpConsole(t, await control.serve("control"));
  await desk.sees("1 not told");
  await desk.tap("Enter by hand");
  await desk.fill("Departure", { Tags: "5001", Unit: "Medic 7" });
  await desk.tap("Log departure");
  await desk.sees("Saved", "dialog");
  await desk.tap("Back", "dialog");
  await desk.tap("Transport log");
  await desk.sees("Medic 7 Enloe");
  await desk.tap("Requests ·");
  await desk.tap("Open Enloe");
  await desk.tap("It acknowledged 1 by phone");
  await never(desk, /acknowledged 1/, "dialog button");
  await desk.fill("Outside ambulance", { Category: "Immediate" });
  await desk.tap("Add an outside ambulance");
  await desk.fill("Walk-in", { Category: "Minor" });
  await desk.tap("Add a walk-in");
  await desk.fill("Travel time", { Minutes: "20" });
  await desk.tap("Set travel time");
  await desk.sees("20 min", "dialog");
  await desk.tap("Back", "dialog");
  await desk.sees(/Enloe II 20 0 0 2 Told/, ROOM);
});

test("dispatch reads the plan's response for what the caller said", async (t) => {
  const dispatcher = await signInAs(t, await controlFacility(t), "Dispatcher", "dispatch");
  await dispatcher.sees("2 Ambulances 1 Helicopter 1 Field supervisor ", region("Send"));
  await dispatcher.fill("Report", { Victims: "16", Problem: "bus crash", "Incident name": "Elm" });
  await dispatcher.sees("5 Ambulances 2 Helicopters", region("Send"));
  await dispatcher.sees(/bus crash, 16 victims reported.*The incident is named Elm/);
  await dispatcher.type("Victims", "-3");
  await dispatcher.sees("must be a whole number");
});

test("a console says when it has lost its server, stopped or silent, and catches up by itself", async (t) => {
  const control = await controlFacility(t);
  await control.record(REDDING);
  const link = await linkTo(t, control);
  const desk = await setUpConsole(t, { link: control.link.replace(control.url, link.url) });
  await desk.sees("0 patients");

  await control.server.stop("SIGKILL");
  await desk.sees("The server is not answering");
  await control.record(tag("3001"));
  await control.serve("control");
  await desk.sees("1 patient:");
  await never(desk, /not answering/);

  link.isSilent = true;
  await desk.sees("The server is not answering");
  await control.record(tag("3002"));
  link.down();
  link.isSilent = false;
  link.up();
  await desk.sees("2 patients:");
  await never(desk, /not answering/);
});
