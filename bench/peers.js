// PouchDB and Automerge on entries of the same shape as ours. Neither signs, encrypts or uses TLS here.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import * as Automerge from "@automerge/automerge";
import express from "express";
import pouchRoutes from "express-pouchdb";
import PouchDB from "pouchdb";
import { linkTo } from "../tests/parts/link.js";
import { afterwards, folder, scoped } from "../tests/parts/stations.js";
import { onTablet } from "./parts.js";

async function documents(count) {
  const [, ...records] = await scoped((t) => onTablet(t, "lines", 0, count / 5));
  const [device, dawn] = [randomUUID(), Date.now()];
  const patients = Array.from({ length: count / 5 }, () => randomUUID());
  return records.map(({ do: kind, tag, tags, ...fields }, place) => ({
    _id: randomUUID(),
    device,
    patient: patients[Math.floor(place / 5)],
    at: new Date(dawn + place * 950).toISOString(),
    kind,
    ...(kind === "tag" ? { tag: tag ?? tags[0] } : {}),
    ...fields,
    incident: undefined,
  }));
}

async function took(work) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

/** On LevelDB, over HTTP on loopback, in batches of 1,000. */
export async function pouch(t, count) {
  const Database = PouchDB.defaults({ prefix: `${folder(t)}/` });
  const server = express()
    .use(pouchRoutes(Database, { mode: "minimumForPouchDB" }))
    .listen(0, "127.0.0.1");
  await once(server, "listening");
  afterwards(t, () => server.close());
  const link = await linkTo(t, server.address());
  const [url, options] = [`${link.url.replace("https", "http")}/control`, { batch_size: 1000 }];
  const [first, second, all] = [new Database("first"), new Database("second"), await documents(count)];
  await first.bulkDocs(all);
  const push = await took(() => first.replicate.to(url, options));
  link.bytes = 0;
  const fetch = await took(() => second.replicate.from(url, options));
  const bytes = link.bytes / count;
  await first.put({ ...all[0], _id: randomUUID() });
  link.bytes = 0;
  await first.replicate.to(url, options);
  return { push, fetch, bytes, oneMore: link.bytes };
}

/** In memory, with one change an entry. */
export async function automerge(count) {
  // Made through the backend, since the usual way copies the whole document for each change.
  const made = Automerge.getBackend(Automerge.init());
  const entries = made.putObject("_root", "entries", {});
  for (const { _id, ...fields } of await documents(count)) {
    const entry = made.putObject(entries, _id, {});
    for (const [name, value] of Object.entries(fields)) if (value !== undefined) made.put(entry, name, value);
    made.commit();
  }
  const sides = [Automerge.load(made.save()), Automerge.init()].map((doc) => ({
    doc,
    state: Automerge.initSyncState(),
  }));
  let bytes = 0;
  const push = await took(() => {
    for (let silent = 0; silent < 2; sides.reverse()) {
      const [speaker, hearer] = sides;
      const [state, message] = Automerge.generateSyncMessage(speaker.doc, speaker.state);
      [speaker.state, silent] = [state, message ? 0 : silent + 1];
      if (!message) continue;
      bytes += message.length;
      [hearer.doc, hearer.state] = Automerge.receiveSyncMessage(hearer.doc, hearer.state, message);
    }
  });
  return { push, bytes: bytes / count };
}
