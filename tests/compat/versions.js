// Stations that run either the released program or today's.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { folder, programs, root, start, Station } from "../parts/stations.js";

const released = process.env.TARPLINE_RELEASED;
assert.ok(released, "TARPLINE_RELEASED must name the folder that holds the released tarpline. Run `make compat`.");

export const OLD = { name: "old", program: resolve(root, released, "tarpline") };
export const NEW = { name: "new", program: join(programs, "tarpline") };
export const other = (version) => (version === OLD ? NEW : OLD);
for (const { name, program } of [OLD, NEW]) assert.ok(existsSync(program), `There is no ${name} program: ${program}`);

export class VersionedStation extends Station {
  constructor(t, version, data = join(folder(t), version.name)) {
    super(t, data);
    this.version = version;
  }

  start(command, ...words) {
    return start(this.t, this.version.program, [command, "--data", this.data, ...words], { env: this.env });
  }

  async tablet(url = this.url, version = this.version) {
    const tablet = new VersionedStation(this.t, version);
    await tablet.succeed(["enroll", await this.invite(url)]);
    return tablet;
  }

  /** Kills the old program, so that the new one finds the folder as it was in mid-work. */
  async upgrade() {
    await this.server?.kill();
    this.version = NEW;
    return this;
  }
}

export const facility = (t, version, ...words) => new VersionedStation(t, version).serve("control", ...words);
