// The installer's switches, refusals and pages, and the app as far as it goes without WebView2.
import assert from "node:assert/strict";
import fs from "node:fs";
import { after, test } from "node:test";
import { afterwards, eventually, folder, freePort, start } from "../parts/stations.js";
import { ends, ENTRY, install, INSTALLER, PROGRAMS, uninstall, UNINSTALLER, VERSION } from "./setup.js";
import { Service, SERVICE_FOLDER, SERVICE_KEY, WindowsStation } from "./stations.js";
import { Wine } from "./wine.js";

const WEBVIEW2 = "Microsoft\\EdgeUpdate\\Clients\\{F3017226-FE2A-4295-8BDF-00C3A9A7E4C5}";
const SHORTCUT = "C:\\ProgramData\\Microsoft\\Windows\\Start Menu\\Programs\\Tarpline.lnk";
const wine = new Wine();
await wine.boot({ after });
const has = (path) => fs.existsSync(wine.path(path));
const text = (name) => fs.readFileSync(wine.path(`${PROGRAMS}\\${name}`), "utf8");
const isAbsent = () => assert.deepEqual([has(PROGRAMS), wine.registry(ENTRY)], [false, null]);

/** A test that leaves the computer as it found it, even if it fails. */
const tidy = (name, work) =>
  test(name, (t) => {
    afterwards(t, async () => {
      if (wine.registry(ENTRY)) await ends(uninstall(t, wine), 0);
      fs.rmSync(wine.path(SERVICE_FOLDER), { recursive: true, force: true });
    });
    return work(t);
  });

tidy("a wrong call installs nothing", async (t) => {
  await ends(install(t, wine, "/SERVCE"), 10, /does not know \/SERVCE/);
  await ends(install(t, wine, "/SERVICE /SERVER=no"), 10, /service needs the server/);
  await ends(install(t, wine, "/APP=no /SERVER=no"), 10, /nothing to install/);
  await ends(install(t, wine, "/D=Q:\\Tarpline"), 10, /drive that exists/);
  isAbsent();
});

tidy("by default it installs the app, the command line and their papers, and no service", async (t) => {
  const log = await ends(install(t, wine), 20, /Evergreen Standalone Installer[^]*do not need WebView2/);
  for (const program of ["tarpline-app.exe", "tarpline.exe"])
    assert.ok(log.includes(`dir=in action=allow program="${PROGRAMS}\\${program}" profile=any`), log);
  assert.ok(fs.readFileSync(wine.path(SHORTCUT), "latin1").includes(`${PROGRAMS}\\tarpline-app.exe`));
  assert.equal(wine.succeed(`${PROGRAMS}\\tarpline.exe`, "--version"), `tarpline ${VERSION}\n`);
  assert.equal(wine.registry(ENTRY).DisplayVersion, VERSION);
  assert.deepEqual([wine.registry(SERVICE_KEY), has(SERVICE_FOLDER)], [null, false]);
  assert.match(text("LICENSE.txt"), /Permission is hereby granted/);
  assert.match(text("docs\\administrator\\windows.md"), /options\.txt/);
  for (const notices of ["NOTICES-app.txt", "NOTICES-server.txt"].map(text)) {
    for (const notice of [/^openssl-src /m, /^windows-native-keyring-store /m, /ZETETIC LLC/i])
      assert.match(notices, notice);
    assert.doesNotMatch(notices, /^(zbus|gtk) /m);
  }
});

tidy("WebView2 is found for the machine or the user, unless its version is 0.0.0.0", async (t) => {
  for (const key of [`HKLM\\Software\\WOW6432Node\\${WEBVIEW2}`, `HKCU\\Software\\${WEBVIEW2}`]) {
    afterwards(t, () => wine.succeed("reg", "delete", key, "/f"));
    wine.setRegistry(key, "pv", "120.0.2210.91");
    await ends(install(t, wine, "/SERVER=no"), 0, /Found WebView2 120/);
    wine.setRegistry(key, "pv", "0.0.0.0");
    await ends(install(t, wine), 20);
  }
  assert.ok(!has(`${PROGRAMS}\\tarpline.exe`));
});

tidy("an upgrade keeps the folder and the choices, and only what was installed is ever removed", async (t) => {
  const place = "C:\\County EMS\\Peña";
  await ends(install(t, wine, `/D=${place}`), 20);
  fs.writeFileSync(wine.path(`${place}\\docs\\ours.txt`), "The agency's own");
  // As an earlier version would have left things.
  fs.writeFileSync(wine.path(`${place}\\docs\\earlier.md`), "");
  fs.appendFileSync(wine.path(`${place}\\installed-files.txt`), "docs\\earlier.md\r\n");
  fs.writeFileSync(wine.path(`${place}\\tarpline.exe`), "earlier");
  wine.setRegistry(ENTRY, "DisplayVersion", "0.0.9");

  await ends(install(t, wine, "/APP=no"), 0, /delete rule name="Tarpline app"/);
  assert.doesNotMatch(await ends(install(t, wine), 0), /netsh/);
  assert.equal(wine.succeed(`${place}\\tarpline.exe`, "--version"), `tarpline ${VERSION}\n`);
  assert.deepEqual([`${place}\\docs\\earlier.md`, `${place}\\tarpline-app.exe`, SHORTCUT, PROGRAMS].filter(has), []);
  await ends(install(t, wine, "/D=C:\\Elsewhere"), 10, /uninstall it first/);
  wine.setRegistry(ENTRY, "DisplayVersion", "99.0.0");
  await ends(install(t, wine), 11, /99\.0\.0 is installed/);

  await ends(uninstall(t, wine), 0);
  assert.deepEqual(fs.readdirSync(wine.path(place), { recursive: true }), ["docs", "docs/ours.txt"]);
});

tidy("the service is not given a folder that is a link", async (t) => {
  const elsewhere = folder(t);
  fs.symlinkSync(elsewhere, wine.path(SERVICE_FOLDER));
  await ends(install(t, wine, "/SERVICE"), 13, /ProgramData\\Tarpline is a link/);
  assert.deepEqual(fs.readdirSync(elsewhere), []);
  isAbsent();
});

tidy("the service is not given a folder in which another user has left a file", async (t) => {
  if (process.getuid() !== 0) return t.skip("only root can give a file to another user");
  fs.mkdirSync(wine.path(`${SERVICE_FOLDER}\\logs`), { recursive: true });
  fs.writeFileSync(wine.path(`${SERVICE_FOLDER}\\logs\\theirs.log`), "");
  fs.chownSync(wine.path(`${SERVICE_FOLDER}\\logs\\theirs.log`), 65534, 65534);
  await ends(install(t, wine, "/SERVICE"), 13, /logs\\theirs\.log belongs to another user/);
  isAbsent();
});

tidy("someone else's service of the same name is left alone", async (t) => {
  wine.succeed("sc", "create", "Tarpline", "binpath=", "C:\\theirs.exe");
  afterwards(t, () => wine.succeed("sc", "delete", "Tarpline"));
  await ends(install(t, wine, "/SERVICE"), 11, /Setup did not make/);
  await ends(install(t, wine, "/APP=no"), 0);
  await ends(uninstall(t, wine), 0);
  assert.equal(wine.registry(SERVICE_KEY).ImagePath, "C:\\theirs.exe");
});

tidy("with no WebView2 the app says so and ends, and while it is open Setup changes nothing", async (t) => {
  await ends(install(t, wine), 20);
  const app = start(t, "wine", [`${PROGRAMS}\\tarpline-app.exe`], { env: wine.env });
  await wine.sees(/WebView2/, "app-without-webview2");
  const files = () => fs.readdirSync(wine.path(PROGRAMS), { recursive: true });
  const before = files();
  await ends(install(t, wine, "/SERVER=no"), 12, /app is open/);
  await ends(uninstall(t, wine), 12, /app is open/);
  assert.deepEqual(files(), before);

  await wine.press("OK");
  await eventually(() => assert.notEqual(app.child.exitCode, null));
  assert.doesNotMatch(app.err, /panicked|Unhandled/);
  assert.equal(app.child.exitCode, 1);
});

tidy("its pages install the service, wait for a program to be closed, and say where the records stay", async (t) => {
  fs.mkdirSync(wine.path(SERVICE_FOLDER));
  fs.writeFileSync(wine.path(`${SERVICE_FOLDER}\\options.txt`), `--listen 127.0.0.1:${await freePort()}`);
  const setup = wine.open(t, INSTALLER);
  await wine.sees(/Setup downloads nothing/, "components");
  await wine.tick(2);
  await wine.tick(3);
  await wine.sees(/Setup downloads nothing/, "components-with-service");
  await wine.press("Next");
  await wine.sees(/C:\\Program Files\\Tarpline/, "folder");
  await wine.press("Install");
  await wine.sees(/Evergreen Standalone Installer/, "no-webview2");
  await wine.press("OK");
  await wine.sees(/until you install Microsoft's WebView2[^]*The service is running/, "installed");
  await wine.press("Finish");
  assert.equal(await setup.exited, 20);
  const service = await new Service(t, wine).listens();

  const station = await new WindowsStation(t, wine).serve("station");
  wine.open(t, `${PROGRAMS}\\uninstall.exe`);
  await wine.sees(/All records and keys are kept/, "uninstall");
  await wine.press("Uninstall");
  await wine.sees(/tarpline\.exe is running/, "in-use");
  assert.ok(service.isRunning());
  await station.server.kill();
  await wine.press("Retry");
  await wine.sees(/Credential Manager[^]*C:\\ProgramData\\Tarpline/, "uninstalled");
  assert.ok(wine.runs(UNINSTALLER));
  await wine.press("Finish");
  await wine.hasEnded(UNINSTALLER);
  isAbsent();
  assert.ok(has(`${SERVICE_FOLDER}\\journal.db`));
});

tidy("a refusal is shown to a person, and has the same exit code", async (t) => {
  const misspelled = wine.open(t, INSTALLER, "/SERVCE");
  await wine.sees(/does not know \/SERVCE/, "wrong-switch");
  await wine.press("OK");
  assert.equal(await misspelled.exited, 10);

  fs.symlinkSync(folder(t), wine.path(SERVICE_FOLDER));
  const setup = wine.open(t, INSTALLER, "/SERVICE");
  await wine.press("Next");
  await wine.press("Install");
  await wine.sees(/is a link/, "unsafe-folder");
  await wine.press("OK");
  await wine.press("Cancel");
  assert.equal(await setup.exited, 13);
  isAbsent();
});
