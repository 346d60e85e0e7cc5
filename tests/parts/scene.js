// Tablets on scene, each running as a process and listening on loopback.
import assert from "node:assert/strict";
import { eventually } from "./stations.js";

/** Starts a tablet with nearby sync on, and notes its address. A restart keeps that. */
export async function onScene(tablet) {
  await tablet.succeed(["nearby", "on"]);
  if (tablet.nearby) tablet.env = { ...tablet.env, TARPLINE_NEARBY: tablet.nearby };
  await tablet.serve("station");
  const listening = /"listening for nearby tablets","address":"([\d.:]+)"/;
  await eventually(() => assert.match(tablet.server.err, listening));
  tablet.nearby = listening.exec(tablet.server.err)[1];
  return tablet;
}

export const tagsOn = async (station, incident) =>
  (await station.show(incident)).patients.flatMap(({ tags }) => tags).sort();

export const comesToHold = (station, tags, incident) =>
  eventually(async () => assert.deepEqual(await tagsOn(station, incident), tags));

export const incidentsOn = async (station) =>
  JSON.parse(await station.succeed(["show", "--json"]))
    .map(({ incident }) => incident)
    .sort();

export const statusOf = async (station, name) =>
  JSON.parse(await station.succeed(["stations", "--json"])).find((status) => status.name === name);
