// What years of closed incidents cost a command, and a new tablet.
import assert from "node:assert/strict";
import { once } from "node:events";
import { linkTo } from "../tests/parts/link.js";
import { lines, Station, tag } from "../tests/parts/stations.js";
import { filled, megabytes, onTablet, turnAbout } from "./parts.js";
import { enrolled } from "./syncing.js";

const ENTRIES_AN_INCIDENT = 275;

/** Gives a function that times one whole `tarpline record`. The old incidents are all of today, which is the hard case. */
async function recorder(t, entries) {
  const [tablet, closed] = [new Station(t), Math.floor(entries / ENTRIES_AN_INCIDENT)];
  await tablet.record(...(await onTablet(t, "lines", closed, 25)));
  let number = 0;
  return async () => {
    const [began, recording] = [performance.now(), tablet.start("record")];
    recording.child.stdin.write(lines([tag(`X${(number += 1)}`)]));
    await once(recording.child.stdout, "data");
    const { peak } = megabytes(recording.child.pid);
    recording.child.stdin.end();
    assert.equal(await recording.exited, 0, recording.out);
    return { took: performance.now() - began, peak };
  };
}

export const oneCommand = async (t, few, many) => turnAbout(21, await recorder(t, few), await recorder(t, many));

/** Gives a function that times a new tablet's `enroll` and `sync`, as whole commands. */
async function newcomer(t, patients, closed) {
  const { control, tablet } = await enrolled(t, patients, closed);
  await tablet.sync();
  const link = await linkTo(t, control);
  return async (t) => {
    const [fresh, code] = [new Station(t), await control.invite(link.url)];
    const [began, before] = [performance.now(), link.bytes];
    await fresh.succeed(["enroll", code]);
    await fresh.sync();
    const [took, bytes] = [performance.now() - began, link.bytes - before];
    assert.equal((await fresh.show()).total, patients);
    return { took, bytes, server: megabytes(control.server.child.pid).own };
  };
}

export const newTablet = async (t, patients, closed) =>
  turnAbout(7, await newcomer(t, patients, 0), await newcomer(t, patients, closed));

/** What the first launch after an upgrade does. */
export async function indexing(t, closed) {
  const tablet = await filled(t, 40, closed);
  const began = performance.now();
  await tablet.succeed(["archive", "rebuild"]);
  return { took: performance.now() - began };
}
