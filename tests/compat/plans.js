// What a plan does on a station, in a form that can be stored and compared with a later version's.
import assert from "node:assert/strict";
import { opening, tag } from "../parts/stations.js";

const HOSPITAL = `name full_name county lat lon helipad trauma_level pediatric_trauma_level burn_center children_only
  zones phone out_of_area closed preset`.split(/\s+/);
// Each falls on one side of a limit in some plans, and on the other side in others.
const FINDINGS = [{ respiratory_rate: 7 }, { respiratory_rate: 9 }, { respiratory_rate: 26 }].concat(
  [13, 42].map((respiratory_rate) => ({ child: true, respiratory_rate, avpu: "alert" })),
);

const stated = (hospital) =>
  Object.fromEntries(HOSPITAL.map((key) => [key, hospital[key]]).filter(([, value]) => value && value.length !== 0));

/** Opens an incident under a plan that was loaded from a file. */
export async function effectsOf(station, plan, incident = plan) {
  // A built-in plan with the same id must not answer for the file.
  assert.match(await station.succeed(["plan", "list"]), new RegExp(`^${plan}: (?!.*built in)`, "m"));
  const records = [{ ...opening, plan }, tag("1"), tag("2"), tag("3")];
  await station.record(...records.map((record) => ({ ...record, incident })));
  const { level, ribbons_first, checklist, hospitals } = await station.show(incident);
  const findings = FINDINGS.map((more) => ({ walking: false, pulse: true, follows_commands: true, ...more }));
  const advice = await station.succeed(
    ["triage", "--plan", plan],
    findings.map((one) => JSON.stringify(one)).join("\n"),
  );
  const forms = await station.succeed(["forms", "--incident", incident]);
  return {
    level,
    ribbons_first,
    checklist: checklist.map(({ text }) => text),
    advice: advice.match(/.+/g).map((line) => JSON.parse(line).category),
    forms: Object.fromEntries(forms.match(/^[\w-]+(?=: )/gm).map((id) => [id, true])),
    hospitals: hospitals.map(stated),
  };
}
