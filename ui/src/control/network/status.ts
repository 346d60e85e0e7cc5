import type { HospitalState, HospitalStatus, StatusReport } from "../../api/types";
import { HOSPITAL_STATES } from "../../api/words";
import { ago } from "../../state/clock.svelte";
import type { Entered, Field } from "../../parts/forms/form";

export function statusOf(report: StatusReport | null): string {
  if (!report) return "No status given";
  const { state, decontamination, surgeon, comment, at } = report;
  return [
    HOSPITAL_STATES[state],
    decontamination && "decontamination",
    surgeon && `surgeon ${surgeon}`,
    comment,
    ago(at),
  ]
    .filter(Boolean)
    .join(" · ");
}

const STATE_CHOICES: Record<HospitalState, string> = {
  ...HOSPITAL_STATES,
  closed: "Closed, evacuating or internal disaster",
};

export const statusFields = (last: StatusReport | null): Field[] => [
  { name: "state", label: "Status", required: true, options: Object.entries(STATE_CHOICES), value: last?.state },
  { name: "surgeon", label: "Surgeon at hand, by name", value: last?.surgeon },
  { name: "comment", label: "Comment", value: last?.comment },
  { name: "decontamination", label: "Can decontaminate", kind: "check", value: last?.decontamination },
];

export const statusIn = ({ text, checked }: Entered): HospitalStatus => ({
  state: text<HospitalState>("state") ?? "open",
  decontamination: checked("decontamination"),
  surgeon: text("surgeon") ?? null,
  comment: text("comment") ?? null,
});
