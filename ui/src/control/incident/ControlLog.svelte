<script lang="ts">
  import { ask } from "../../api/station";
  import type { Escalation, HistoryLine } from "../../api/types";
  import { ESCALATIONS } from "../../api/words";
  import { optionsOf } from "../../parts/controls/options";
  import { actions } from "../../state/actions.svelte";
  import { time } from "../../state/clock.svelte";
  import { live, watched } from "../../state/live.svelte";
  import type { Field } from "../../parts/forms/form";
  import Form from "../../parts/forms/Form.svelte";
  import { place } from "../frame/place.svelte";
  import { Listing } from "../lists/listing.svelte";
  import Table from "../lists/Table.svelte";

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

  const listing = new Listing<HistoryLine>({
    items: () => log.current && [...log.current].reverse(),
    key: ({ entry }) => entry.join(),
    columns: [
      { head: "Time", text: ({ at }) => time(at), rank: ({ at }) => at, width: "60px" },
      {
        head: "What",
        text: ({ patient, text }) => `${patient ? `${live.byId.get(patient)?.label ?? patient}: ` : ""}${text}`,
      },
      { head: "By", text: ({ by }) => by ?? "command line", width: "20%" },
    ],
    filters: { "Not about a patient": ({ patient }) => !patient },
    moves: true,
  });
  let table: Table<HistoryLine> | undefined = $state();

  place.offer("list", () => table?.focus());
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
<Table bind:this={table} {listing} label="HICS 214" empty="What is done here appears by itself.">
  {#snippet tools()}<button onclick={() => print()}>Print</button>{/snippet}
</Table>
