// A tablet and a Control Facility, as two processes on loopback.
import assert from "node:assert/strict";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { setUpConsole } from "../tests/parts/chromium.js";
import { linkTo } from "../tests/parts/link.js";
import { afterwards, controlFacility, eventually, tag } from "../tests/parts/stations.js";
import { filled, median, megabytes, onTablet } from "./parts.js";

export async function enrolled(t, patients, closed) {
  const [control, tablet] = [await controlFacility(t), await filled(t, patients, closed)];
  const link = await linkTo(t, control);
  await tablet.succeed(["enroll", await control.invite(link.url)]);
  return { control, tablet, link };
}

/** Through a counting relay, as PouchDB's is. */
export async function transfer(t, patients) {
  const { control, tablet, link } = await enrolled(t, patients);
  const push = await onTablet(t, "sync", tablet.data);
  const second = await control.tablet(link.url);
  link.bytes = 0;
  const fetch = await onTablet(t, "sync", second.data);
  assert.ok(Math.min(push.entries, fetch.entries) > patients * 5);
  const server = megabytes(control.server.child.pid).peak;
  return { push: push.took, fetch: fetch.took, bytes: link.bytes / (patients * 5), server };
}

/** Both ways, with the answer to the open watch and the next one. */
export async function oneMore(t, closed) {
  const { tablet, link } = await enrolled(t, 200, closed);
  await tablet.sync();
  await tablet.serve("station");
  await sleep(1500);
  const costs = [];
  for (let number = 0; number < 5; number++) {
    link.bytes = 0;
    await tablet.record(tag(`X${number}`));
    await sleep(700);
    costs.push(link.bytes);
  }
  return median(costs);
}

/** 9.6 kbit/s shared by both ways, with 300 ms each way, a round trip to connect, and TCP's 52 bytes a packet. */
export async function slowLinkTo(t, { port }) {
  let freeAt = 0;
  const server = createServer((near) => {
    const far = connect(port, "127.0.0.1");
    freeAt = Math.max(freeAt, Date.now() + 600);
    const carry = (from, to) => {
      let last = Promise.resolve();
      from.on("error", () => {}).on("close", () => last.then(() => to.end()));
      from.on("data", (chunk) => {
        // Each packet and its acknowledgement.
        freeAt = Math.max(freeAt, Date.now()) + (chunk.length + 104 * Math.ceil(chunk.length / 1400)) / 1.2;
        const due = freeAt + 300;
        last = last.then(() => sleep(due - Date.now())).then(() => to.write(chunk));
      });
    };
    carry(near, far);
    carry(far, near);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  afterwards(t, () => server.close());
  return `https://127.0.0.1:${server.address().port}`;
}

export async function slowLink(t) {
  const { control, tablet } = await enrolled(t, 200);
  const [url, began] = [await slowLinkTo(t, control), performance.now()];
  await tablet.sync("--url", url);
  const took = performance.now() - began;
  assert.equal((await control.show()).total, 200);
  return took;
}

/** The slowest of several outages, until a real console shows what was tagged meanwhile. */
export async function linkReturns(t) {
  const { control, tablet, link } = await enrolled(t, 200);
  await tablet.serve("station");
  const [desk, times] = [await setUpConsole(t, control), []];
  await desk.sees("200 patients");
  for (let number = 1; number <= 8; number++) {
    link.down();
    await tablet.record(tag(`X${number}`));
    await sleep(1000 + number * 190);
    const began = performance.now();
    link.up();
    await eventually(async () => assert.match(await desk.text(".top"), new RegExp(`${200 + number} patients`)));
    times.push(performance.now() - began);
  }
  return Math.max(...times);
}
