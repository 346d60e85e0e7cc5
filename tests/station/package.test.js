import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { environment, folder, programs, root, start } from "../parts/stations.js";

async function run(t, program, words, options) {
  const running = start(t, program, words, options);
  assert.equal(await running.exited, 0, running.out + running.err);
  return running.out;
}

test("the packages hold all that they name, and their programs do the main job outside the checkout", async (t) => {
  const [out, system] = [folder(t), folder(t)];
  await run(t, join(root, "scripts/package.sh"), [programs, out], { env: { ...environment, COMPRESSION: "0" } });
  const [app, server] = readdirSync(out)
    .sort()
    .map((name) => join(out, name));
  assert.match(await run(t, "dpkg-deb", ["--field", app, "Depends"]), /libwebkit2gtk-4\.1/);
  assert.doesNotMatch(await run(t, "dpkg-deb", ["--field", server, "Depends"]), /gtk/);
  for (const file of [app, server]) await run(t, "dpkg-deb", ["--extract", file, system]);

  const text = (path) => readFileSync(join(system, path), "utf8");
  const value = (path, key) => new RegExp(`^${key}=(?:file:|-)?(\\S+)`, "m").exec(text(path))[1];
  const [unit, entry] = ["lib/systemd/system/tarpline.service", "usr/share/applications/tarpline-app.desktop"];
  const named = ["ExecStart", "EnvironmentFile", "Documentation"].map((key) => value(unit, key));
  named.push(`usr/bin/${value(entry, "Exec")}`, `usr/share/icons/hicolor/scalable/apps/${value(entry, "Icon")}.svg`);
  assert.deepEqual(
    named.filter((path) => !existsSync(join(system, path))),
    [],
  );
  assert.match(text("usr/share/bash-completion/completions/tarpline"), /--database/);
  for (const notice of [
    /ZETETIC LLC/i,
    /SIL OPEN FONT LICENSE Version/,
    /Copyright \(c\) 2003 by Bitstream/,
    /^zxing-wasm /m,
  ])
    assert.match(text("usr/share/doc/tarpline/NOTICES"), notice);

  const env = { ...environment, TARPLINE_PROGRAMS: join(system, "usr/bin"), SCREENSHOTS: "" };
  delete env.NODE_TEST_CONTEXT;
  const job = ["--test", "--test-name-pattern=main job", join(root, "tests/tablet/window.test.js")];
  assert.match(await run(t, process.execPath, job, { env, cwd: system }), /^# pass 1$/m);
});
