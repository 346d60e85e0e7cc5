<!-- One class: its roster, and what its students made of it. -->
<script lang="ts">
  import type { Class, Readiness } from "../api/types";
  import People from "../critique/People.svelte";
  import SaveForm from "../paper/SaveForm.svelte";
  import Folded from "../parts/forms/Folded.svelte";
  import { named, type Entered, type Field } from "../parts/forms/form";
  import { counted } from "../parts/words";
  import { actions } from "../state/actions.svelte";

  const { held, readiness }: { held: Class; readiness: Readiness } = $props();
  const { plan, evaluation } = $derived(readiness);
  const copy: string = $derived(held.id.join("/"));
  const fields: Field[] = $derived([
    ...evaluation.map((question) => ({ name: question, label: question, options: named(["1", "2", "3", "4", "5"]) })),
    { name: "comment", label: "Comment" },
  ]);

  function rate({ text, number }: Entered): Promise<unknown> {
    const scores = evaluation.map((question) => number(question) ?? null);
    return actions.act({ rate_class: { plan, class: held.id, scores, comment: text("comment") } }, { incident: null });
  }
</script>

<div class="stack">
  <h2>Roster</h2>
  <People
    label="Roster"
    people={held.roster}
    incident={null}
    adding={(person) => ({ add_to_roster: { class: held.id, ...person } })}
  />
  <SaveForm title="roster" form="course-roster:{copy}" {plan} />
  <div class="entry">
    <h2>{counted(held.evaluations, "evaluation")}, from 1 to 5</h2>
    <Folded label="Add an evaluation" {fields} button="Save the evaluation" submit={rate} />
  </div>
  <ul class="entries" aria-label="Scores">
    {#each held.scores.filter(({ mean }) => mean) as { question, mean } (question)}
      <li><b>{mean}</b> {question}</li>
    {/each}
    {#each held.comments as comment, place (place)}<li class="soft">{comment}</li>{/each}
  </ul>
  <SaveForm title="evaluation" form="course-evaluation:{copy}" {plan} />
  <div class="wrap">
    <button onclick={() => actions.act({ undo: { entries: [held.id] } }, { incident: null })}>Remove this class</button>
  </div>
</div>

<style>
  .stack {
    width: 100%;
  }
</style>
