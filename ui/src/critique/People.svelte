<!-- Who came, to a review or a class. -->
<script lang="ts">
  import type { Attendee, Command, IncidentId } from "../api/types";
  import type { Field } from "../parts/forms/form";
  import Form from "../parts/forms/Form.svelte";
  import { actions } from "../state/actions.svelte";

  interface Props {
    label: string;
    people: Attendee[];
    incident: IncidentId | null;
    adding: (person: { name: string; agency?: string }) => Command;
  }

  const { label, people, incident, adding }: Props = $props();
  const FIELDS: Field[] = [
    { name: "name", label: "Name", required: true },
    { name: "agency", label: "Agency" },
  ];
</script>

<ul class="entries" aria-label="{label} so far">
  {#each people as { entries, name, agency } (entries.join())}
    <li class="entry">
      <p><b>{name}</b> <small>{agency}</small></p>
      <button aria-label="{name}: Remove" onclick={() => actions.act({ undo: { entries } }, { incident })}>
        Remove
      </button>
    </li>
  {/each}
</ul>
<Form
  {label}
  fields={FIELDS}
  button="Add"
  submit={({ text }) => actions.act(adding({ name: text("name") ?? "", agency: text("agency") }), { incident })}
/>
