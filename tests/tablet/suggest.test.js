import assert from "node:assert/strict";
import { test } from "node:test";
import { controlFacility, opening, Station, tag } from "../parts/stations.js";

test("suggest keeps an Immediate's place from an early Minor, with no link, and records nothing", async (t) => {
  const station = new Station(t);
  await station.record(
    { do: "open_incident", plan: "region-3" },
    { do: "report_capacity", hospital: "Enloe", immediate: 1, delayed: 0, minor: 0 },
    tag("1", "minor"),
    tag("2", "immediate"),
    tag("3", "deceased"),
  );
  const before = await station.show();
  const out = await station.succeed(["suggest", "--incident", "Harbor", "--json"]);
  const proposals = JSON.parse(out);
  assert.deepEqual(
    proposals.map(({ tags, hospital }) => [tags, hospital]),
    [
      [["2"], "Enloe"],
      [["1"], null],
    ],
  );
  assert.deepEqual(proposals[1].reasons, ["Others need the room that is left; Enloe's room is held for Immediate 2"]);
  assert.match(await station.succeed(["suggest", "--incident", "Harbor"]), /Enloe[^]*No room is known for 1 patient/);
  assert.deepEqual(await station.show(), before);
});

test("suggest lists those whose hospital has closed, whether or not they have asked again", async (t) => {
  const control = await controlFacility(t);
  const tags = ["1", "2", "3"];
  await control.record(
    opening,
    ...tags.map((number) => tag(number, "immediate")),
    { do: "assign_destination", tags: ["1", "2"], hospital: "VCMC" },
    { do: "assign_destination", tags: ["3"], hospital: "LRHMC" },
    { do: "report_status", hospital: "VCMC", status: { state: "evacuating" } },
    { do: "request_destination", tags: ["2", "3"] },
  );
  const proposals = JSON.parse(await control.succeed(["suggest", "--incident", "Harbor", "--json"]));
  assert.deepEqual(
    proposals.map(({ tags, hospital, was }) => `${tags} ${was} to ${hospital}`),
    ["1 VCMC to LRHMC", "2 VCMC to LRHMC"],
  );
});
