// A link on loopback that a test can drop, count, or cut after so many bytes.
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { afterwards } from "./stations.js";

export async function linkTo(t, { port }) {
  const sockets = new Set();
  let alarm = null;
  const link = {
    isUp: true,
    bytes: 0,
    connections: 0,
    /** Each connection dies once it has carried this much. */
    cutAfter: Infinity,
    /** Carries nothing, and says nothing either. */
    isSilent: false,
    /** Carries the handshake and the first request, and no answer to it. */
    losesReplies: false,
    /** Calls `act` once this many more bytes have crossed. */
    after: (bytes, act) => (alarm = { at: link.bytes + bytes, act }),
    /** Keeps back what is sent, until the function that it returns is called. */
    hold() {
      sockets.forEach((socket) => socket.pause());
      return () => sockets.forEach((socket) => socket.resume());
    },
    up: () => (link.isUp = true),
    down() {
      link.isUp = false;
      sockets.forEach((socket) => socket.destroy());
    },
  };
  const server = createServer((near) => {
    if (!link.isUp) return near.destroy();
    link.connections += 1;
    const far = connect(port, "127.0.0.1");
    let [carried, turns, speaker] = [0, 0, null];
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from.setNoDelay(true));
      from.on("error", () => {}).on("close", () => (sockets.delete(from), to.end()));
      from.on("data", (chunk) => {
        if (speaker !== from) [speaker, turns] = [from, turns + 1];
        if (link.isSilent || (link.losesReplies && from === far && turns > 2)) return;
        carried += chunk.length;
        link.bytes += chunk.length;
        if (carried > link.cutAfter) [near, far].forEach((socket) => socket.destroy());
        else to.write(chunk);
        if (!alarm || link.bytes < alarm.at) return;
        alarm.act();
        alarm = null;
      });
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  afterwards(t, () => (link.down(), server.close()));
  link.url = `https://127.0.0.1:${server.address().port}`;
  return link;
}
