<!-- Logs a patient's leaving `hospital` for another. -->
<script lang="ts">
  import type { Command } from "../api/types";
  import { named, type Field } from "../parts/forms/form";
  import Form from "../parts/forms/Form.svelte";

  interface Props {
    tag: string;
    hospital: string;
    hospitals: { name: string }[];
    /** The hospital that Control has given, if it has. */
    to: string | null;
    act: (command: Command) => Promise<unknown>;
  }

  const { tag, hospital, hospitals, to, act }: Props = $props();
  const others: string[] = $derived(hospitals.flatMap(({ name }) => (name === hospital ? [] : name)));
  const fields: Field[] = $derived([
    { name: "unit", label: "Unit", required: true },
    { name: "to", label: to ? `Hospital, if not ${to}` : "Hospital, if known", options: named(others) },
    { name: "eta", label: "ETA, minutes", kind: "number" },
  ]);
</script>

<Form
  label="Transfer"
  {fields}
  button="Log transfer"
  submit={({ text, number }) =>
    act({ transfer: { tag, hospital, unit: text("unit") ?? "", to: text("to"), eta_minutes: number("eta") } })}
/>
