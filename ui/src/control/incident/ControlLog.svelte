<script lang="ts">
  import { ask } from "../../api/station";
  import type { Escalation, HistoryLine, Timestamp } from "../../api/types";
  import { ESCALATIONS } from "../../api/words";
  import { optionsOf } from "../../parts/controls/options";
  import Timeline from "../../parts/Timeline.svelte";
  import { actions } from "../../state/actions.svelte";
  import { live, watched } from "../../state/live.svelte";
  import type { Field } from "../form";
  import Form from "../Form.svelte";

  const log = watched(() => ask("control_log", { incident: live.incident }));
  const ESCALATION: Field[] = [
    {
      name: "to",
      label: "Told",
      required: true,
      value: "mhoac",
      options: optionsOf(ESCALATIONS),
    },
    { name: "note", label: "What they were told, without names" },
  ];

  function inWords({ at, patient, text, by }: HistoryLine): [Timestamp, string] {
    return [at, `${patient ? `${live.byId.get(patient)?.label ?? patient}: ` : ""}${text} (${by ?? "command line"})`];
  }
</script>

<Form
  label="Note"
  fields={[{ name: "text", label: "A note", required: true }]}
  button="Add note"
  submit={({ text }) => actions.act({ note: { text: text("text") ?? "" } })}
/>
<Form
  label="Escalation"
  fields={ESCALATION}
  button="Log escalation"
  submit={({ text }) => actions.act({ escalate: { to: text<Escalation>("to") ?? "mhoac", note: text("note") } })}
/>
<Timeline
  label="HICS 214"
  lines={log.current?.map(inWords).reverse() ?? []}
  empty="What is done here appears by itself."
/>
