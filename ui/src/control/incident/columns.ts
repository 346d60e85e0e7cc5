// What the desk's lists hold, on screen and on paper alike.
import type { HospitalRoom, Patient, Summary } from "../../api/types";
import { joined, LIVING, minutesTo, warningsOf, whereIs, whoIs, WORD } from "../../parts/words";
import type { Column } from "../lists/listing.svelte";

const URGENCY = ["immediate", "not_assessed", "delayed", "minor", "deceased"];
export const urgencyOf = ({ category }: Patient): number => URGENCY.indexOf(category);

export const PATIENT_COLUMNS: Column<Patient>[] = [
  { head: "Tag", text: ({ label }) => label, width: "92px" },
  { head: "Category", text: ({ category }) => WORD[category], rank: urgencyOf, width: "104px" },
  { head: "Patient", text: (one) => joined([...warningsOf(one).map(([short]) => short), whoIs(one)]) },
  { head: "Where", text: whereIs },
];

export const ROOM_COLUMNS: Column<HospitalRoom>[] = [
  { head: "Hospital", text: ({ name }) => name },
  { head: "Min", text: ({ travel }) => `${travel.ground?.minutes ?? ""}`, rank: minutesTo, width: "36px" },
  ...LIVING.map((tarp) => ({
    head: WORD[tarp],
    text: ({ remaining, is_closed }: HospitalRoom) => (is_closed ? "Closed" : `${remaining?.[tarp] ?? "?"}`),
    rank: ({ remaining, is_closed }: HospitalRoom) =>
      remaining && !is_closed ? -remaining[tarp] : Number.MAX_SAFE_INTEGER,
    width: "var(--room, 36px)",
  })),
];

export const INCIDENT_COLUMNS: Column<Summary>[] = [
  { head: "Incident", text: ({ drill, incident }) => `${drill ? "DRILL · " : ""}${incident}` },
  { head: "Patients", text: ({ total }) => `${total}`, width: "90px" },
  { head: "On scene", text: ({ on_scene }) => `${on_scene}`, width: "90px" },
  { head: "Waiting", text: ({ awaiting_answer }) => `${awaiting_answer}`, width: "90px" },
];

/** By the estimate or the entered time, and never by room, which would move rows under the pointer. */
export const nearestFirst = (hospitals: HospitalRoom[]): HospitalRoom[] =>
  [...hospitals].sort((one, other) => minutesTo(one) - minutesTo(other));
