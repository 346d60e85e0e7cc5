import assert from "node:assert/strict";
import { test } from "node:test";
import { ACCOUNT, browse, setUpConsole } from "../parts/chromium.js";
import { account, call } from "../parts/http.js";
import { controlFacility, opening, Station } from "../parts/stations.js";

const status = async (person) => (await person.ask({ incidents: {} })).status;
const signIn = async (control, name, password) =>
  (await call(control, "/api/sign-in", { password: { name, password } })).status;

test("a new role, a reset and a removal each reach a browser that is already signed in", async (t) => {
  const control = await controlFacility(t);
  const [nurse, leaver] = [await account(control, "Nurse", "control"), await account(control, "Leaver", "control")];
  assert.deepEqual([await status(nurse), await status(leaver)], [200, 200]);
  await control.succeed(["account", "edit", "Nurse", "--role", "observer"]);
  await control.succeed(["account", "remove", "Leaver"]);
  assert.deepEqual([await status(nurse), await status(leaver)], [403, 401]);

  const fresh = (await control.succeed(["account", "reset-password", "nurse"])).trim();
  assert.equal(await status(nurse), 401);
  assert.deepEqual([await signIn(control, "Nurse", nurse.password), await signIn(control, "Nurse", fresh)], [401, 200]);
  assert.match(await control.succeed(["account", "list"]), /^Nurse.*observer\n$/);
  const log = await control.succeed(["account", "log"]);
  assert.equal(log.trim().split("\n").length, 5);
  assert.ok(!log.includes(fresh));
});

test("a bad account is refused with its cause, and the last administrator stays", async (t) => {
  const control = await controlFacility(t);
  await account(control, "Chief", "administrator");
  await control.fail(["account", "add", "chief", "--role", "control"], /already/);
  await control.fail(["account", "add", "Desk", "--role", "hospital"], /hospital/);
  await control.fail(["account", "add", "Desk", "--role", "hospital", "--hospital", "Nowhere"], /Nowhere/);
  await control.fail(["account", "remove", "Chief"], /administrator/);
  await control.fail(["account", "edit", "Chief", "--role", "observer"], /administrator/);
  assert.match(await control.succeed(["account", "list"]), /^Chief.*administrator\n$/);
});

test("an account command that fails leaves a tablet able to enroll", async (t) => {
  const [control, tablet] = [await controlFacility(t), new Station(t)];
  await tablet.record(opening);
  await tablet.fail(["account", "remove", "Chief"], /Control Facility/);
  await tablet.succeed(["enroll", await control.invite()]);
  await tablet.sync();
  assert.equal((await control.show()).incident, "Harbor");
});

test("an administrator adds and resets an account in the console, and its owner changes the password", async (t) => {
  const control = await controlFacility(t);
  const desk = await setUpConsole(t, control);
  await desk.tap("Accounts");
  await desk.fill("New account", { Name: "Night desk", Role: "Dispatch" });
  await desk.tap("Add account");
  const first = await desk.sees(/\S/, "code");
  await desk.tap("Change Night desk");
  await desk.tap("Reset the password");
  const second = await desk.sees(new RegExp(`^(?!${first})\\S`), "code");

  const owner = await browse(t, control.url);
  await owner.type("Your name", "Night desk");
  await owner.type("Password", second);
  await owner.tap("Sign in");
  await owner.tap("Password", "nav");
  await owner.fill("Password", { Current: second, New: "a sample password", Repeat: "a sample password" });
  await owner.tap("Change it");
  await owner.sees("Your password is changed");
  const tries = [first, second, "a sample password"];
  for (const [place, password] of tries.entries())
    assert.equal(await signIn(control, "Night desk", password), place === 2 ? 200 : 401);
});

test("the first run asks which plan, and a hospital makes its account from an invitation that works once", async (t) => {
  const control = await controlFacility(t);
  const desk = await browse(t, control.link);
  await desk.fill("Account", {
    "Which plan": "Region III",
    "Your name": "Chief",
    Password: ACCOUNT.password,
    Repeat: ACCOUNT.password,
  });
  await desk.tap("Create the account");
  assert.doesNotMatch(await desk.sees(/Mercy Redding.*Enloe/, "main"), /VCMC/);
  const links = [];
  for (const name of ["Enloe", "Enloe", "Rideout"]) {
    await desk.tap(`Invite ${name}`);
    links.push(await desk.sees("#invitation=", "textarea"));
    await desk.tap("Back", "dialog");
  }
  await desk.tap("Withdraw Rideout's invitation");

  const nurse = await browse(t, links[1]);
  await nurse.sees("Make an account for Enloe");
  await nurse.fill("Account", { "Your name": "Enloe ED", Password: ACCOUNT.password, Repeat: ACCOUNT.password });
  await nurse.tap("Create the account");
  await nurse.sees("Nobody has been sent to you");
  await desk.sees("Enloe ED", "main");
  for (const link of links) {
    const invitation = { token: new URLSearchParams(link.split("#")[1]).get("invitation"), ...ACCOUNT };
    assert.match((await call(control, "/api/sign-in", { invitation })).text, /has been used, or has lapsed/);
  }
  assert.match(await control.succeed(["account", "list"]), /^Chief.*administrator\nEnloe ED.*hospital at Enloe\n$/);
});
