// What the Android and Apple project files must agree on, which no compiler here would notice.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import { test } from "node:test";
import { root } from "../parts/stations.js";

const [ANDROID, DEVICE] = ["src-tauri/gen/android", "src-tauri/device"];
const SOURCES = [`${ANDROID}/app/src/main`, `${DEVICE}/android/src/main`];

const read = (path) => readFileSync(join(root, path), "utf8");
const found = (text, pattern) => [...text.matchAll(pattern)].map(([, match]) => match);
const filesIn = (folder, ending) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((path) => ending.test(path) && !path.includes("generated"))
    .map((path) => join(folder, path));
const config = JSON.parse(read("src-tauri/tauri.conf.json"));
const appGradle = read(`${ANDROID}/app/build.gradle.kts`);

test("the app's version is Cargo's, and its identifier and least Android are the configuration's", () => {
  assert.equal(config.version, /^version = "(.*)"/m.exec(read("Cargo.toml"))[1]);
  assert.deepEqual(found(appGradle, /(?:namespace|applicationId) = "(.*)"/g), [config.identifier, config.identifier]);
  assert.deepEqual(found(appGradle, /minSdk = (\d+)/g), [String(config.bundle.android.minSdkVersion)]);
});

test("Tauri's crate, tool and script library are of one minor version", () => {
  const { packages } = JSON.parse(read("package-lock.json"));
  const crate = /name = "tauri"\nversion = "(\d+\.\d+\.)/.exec(read("Cargo.lock"))[1];
  for (const name of ["cli", "api"])
    assert.ok(packages[`node_modules/@tauri-apps/${name}`].version.startsWith(crate), `${name} is not ${crate}x`);
});

test("the build, the workflow and the manual ask for each platform that Gradle compiles against", () => {
  const levels = found(appGradle + read(`${DEVICE}/android/build.gradle.kts`), /compileSdk = (\d+)/g);
  assert.equal(levels.length, 2);
  for (const path of ["scripts/build-android.sh", ".github/workflows/packages.yml", "docs/developer/mobile.md"])
    assert.deepEqual(found(read(path), /platforms;android-(\d+)/g), levels, path);
});

test("every XML file is well formed", () => {
  const apple = readdirSync(join(root, "src-tauri")).filter((name) => /\.(plist|entitlements)$/.test(name));
  const files = [
    ...SOURCES.flatMap((source) => filesIn(source, /\.xml$/)),
    ...apple.map((name) => `src-tauri/${name}`),
  ];
  execFileSync("xmllint", ["--noout", "--nonet", ...files], { cwd: root });
});

test("every Android resource that is named exists, and none is left unused", () => {
  for (const source of SOURCES) {
    const defined = filesIn(`${source}/res`, /\.\w+$/).flatMap((path) => {
      const kind = basename(dirname(path)).split("-")[0];
      if (kind !== "values") return [`${kind}/${parse(path).name}`];
      return found(read(path), /<((?:string|color|style) name="[^"]+)/g).map((tag) => tag.replace(' name="', "/"));
    });
    const text = filesIn(source, /\.(xml|kt)$/)
      .map(read)
      .join("\n");
    const inKotlin = found(text, /(?<!android\.)\bR\.(\w+\.\w+)/g).map((name) => name.replace(".", "/"));
    assert.deepEqual(new Set([...found(text, /[">]@(\w+\/[\w.]+)/g), ...inKotlin]), new Set(defined));
  }
});

test("every class and command that a manifest or the Rust names is in the Kotlin and the Swift", () => {
  const kotlin = SOURCES.flatMap((source) => filesIn(source, /\.kt$/)).map(read);
  const classes = kotlin.flatMap((text) =>
    found(text, /^class (\w+)/gm).map((name) => `${found(text, /^package (.*)/gm)}.${name}`),
  );
  const manifests = SOURCES.map((source) => read(`${source}/AndroidManifest.xml`)).join();
  const [shared, android] = [read(`${DEVICE}/src/lib.rs`), read(`${DEVICE}/src/activity.rs`)];
  const named = [
    ...found(manifests, /<(?:activity|service)\s[^>]*android:name="([^"]+)/g),
    /register_android_plugin\("(.*)", "(.*)"\)/.exec(shared).slice(1).join("."),
  ].map((name) => name.replace(/^\./, `${config.identifier}.`));
  assert.equal(named.filter((name) => classes.includes(name)).length, 3, `${named} among ${classes}`);

  const commandsIn = (rust) => found(rust, /switch\(app, "(\w+)"/g);
  const swift = read(`${DEVICE}/ios/Sources/DevicePlugin.swift`);
  assert.deepEqual(found(kotlin.join(), /@Command\s+fun (\w+)/g), commandsIn(shared + android));
  assert.deepEqual(found(swift, /@objc public func (\w+)\(_ invoke/g), commandsIn(shared));
  assert.deepEqual(found(swift, /@_cdecl\("(\w+)/g), found(shared, /ios_plugin_binding!\((\w+)/g));
});

test("the service has the permission that its type needs", () => {
  const manifest = read(`${SOURCES[1]}/AndroidManifest.xml`);
  const type = /foregroundServiceType="(\w+)"/.exec(manifest)[1].replace(/[A-Z]/g, "_$&").toUpperCase();
  for (const name of ["FOREGROUND_SERVICE", `FOREGROUND_SERVICE_${type}`, "WAKE_LOCK"])
    assert.ok(manifest.includes(`"android.permission.${name}"`), name);
});

test("Android's icon is the screens' own", () => {
  const vector = read(`${SOURCES[0]}/res/drawable/ic_launcher_foreground.xml`);
  const paths = [...read("ui/public/icon.svg").matchAll(/<path d="([^"]+)" fill="([^"]+)"/g)];
  assert.ok(paths.length);
  for (const [, shape, color] of paths) assert.ok(vector.includes(`"${color}" android:pathData="${shape}"`), shape);
});

test("Apple is told the service that tablets look for, and a Mac's files exist", () => {
  const [service] = found(read("src-tauri/Info.plist"), /<string>(_.*)</g);
  assert.ok(filesIn("crates/sync/src", /\.rs$/).some((path) => read(path).includes(`"${service}.local."`)));
  const { bundle } = JSON.parse(read("src-tauri/tauri.macos.conf.json"));
  for (const path of [...bundle.icon, bundle.macOS.entitlements])
    assert.ok(existsSync(join(root, "src-tauri", path)), path);
});

test("Gradle calls the pinned tool through npm, and not by a path on the machine that made the project", () => {
  const [task] = filesIn(`${ANDROID}/buildSrc/src`, /BuildTask\.kt$/).map(read);
  assert.match(task, /val executable = """npm"""/);
  assert.match(task, /listOf\("run", "--", "tauri"/);
  assert.equal(JSON.parse(read("package.json")).scripts.tauri, "tauri");
});
