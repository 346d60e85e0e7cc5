<script lang="ts">
  import type { Readiness } from "../api/types";
  import SaveForm from "../paper/SaveForm.svelte";
  import Choices from "../parts/controls/Choices.svelte";
  import type { Entered, Field } from "../parts/forms/form";
  import Form from "../parts/forms/Form.svelte";
  import { joined, toggled } from "../parts/words";
  import { actions } from "../state/actions.svelte";

  const { readiness }: { readiness: Readiness } = $props();
  let hospitals: string[] = $state([]);
  const fields: Field[] = $derived([
    { name: "name", label: "Exercise", required: true },
    { name: "on", label: "Date", kind: "date", required: true, value: readiness.today },
    { name: "others", label: "Others who took part, with commas" },
    { name: "note", label: "Note" },
  ]);

  function log({ text }: Entered): Promise<unknown> {
    const participants = [...hospitals, ...(text("others")?.split(",") ?? [])];
    const held = { name: text("name") ?? "", on: text("on") ?? "", participants, note: text("note") };
    return actions.act({ log_exercise: held }, { incident: null, onSaved: () => (hospitals = []) });
  }
</script>

<div class="panels">
  <section class="card stack" aria-label="Exercises held">
    <h2>Exercises</h2>
    <ul class="entries">
      {#each readiness.exercises as { id, name, on, participants, note } (id.join())}
        <li class="entry">
          <p><b>{name}</b><br /><small>{joined([on, participants.join(", "), note])}</small></p>
          <button
            aria-label="{name}: Remove"
            onclick={() => actions.act({ undo: { entries: [id] } }, { incident: null })}
          >
            Remove
          </button>
        </li>
      {:else}
        <li class="soft">None is entered.</li>
      {/each}
    </ul>
    <SaveForm title="exercise log" form="exercise-log" plan={readiness.plan} />
  </section>
  <section class="card stack" aria-label="Enter an exercise">
    <h2>Enter an exercise</h2>
    <p class="soft">A drill that was run here is entered from its critique, once it is closed.</p>
    <Choices
      labelled
      label="Hospitals that took part"
      options={readiness.liaisons.flatMap(({ hospital }) => hospital ?? [])}
      chosen={hospitals}
      choose={(name: string) => (hospitals = toggled(hospitals, name))}
    />
    <Form label="New exercise" {fields} button="Enter it" submit={log} />
  </section>
</div>
