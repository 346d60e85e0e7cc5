<!-- A hospital's assessment of its own damage. -->
<script lang="ts">
  import type { Condition, DisasterBoard } from "../../api/types";
  import { CONDITIONS } from "../../api/words";
  import { optionsOf } from "../../parts/controls/options";
  import Folded from "../../parts/forms/Folded.svelte";
  import type { Entered, Field } from "../../parts/forms/form";
  import { joined } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { time } from "../../state/clock.svelte";

  /** With no `label`, it is only shown. */
  const { board, hospital, label }: { board: DisasterBoard; hospital: string; label?: string } = $props();
  const { asked_at, assessment: said } = $derived(
    board.damage.find((one) => one.hospital === hospital) ?? { asked_at: null, assessment: null },
  );
  const fields: Field[] = $derived([
    { name: "condition", label: "Condition", required: true, options: optionsOf(CONDITIONS), value: said?.condition },
    ...board.problems.map((one): Field => ({
      name: `has ${one}`,
      label: one,
      kind: "check",
      value: said?.problems.includes(one),
    })),
    { name: "surge", label: "Disaster plan is active", kind: "check", value: said?.surge },
    { name: "note", label: "Note", value: said?.note },
  ]);

  function assess({ text, checked }: Entered): Promise<unknown> {
    const problems = board.problems.filter((one) => checked(`has ${one}`));
    const found = {
      condition: text<Condition>("condition") ?? "working",
      problems,
      surge: checked("surge"),
      note: text("note"),
    };
    return actions.act({ assess_damage: { hospital, ...found } }, { incident: board.id });
  }
</script>

<li class="entry">
  <p>
    <b>{hospital}</b>
    {#if board.evacuation?.hospital === hospital && !board.closed}
      <mark class="attention">Evacuating</mark>
    {:else if said}
      <mark class:attention={said.condition !== "working"}>{CONDITIONS[said.condition]}</mark>
    {:else}
      <span class="soft">Not known</span>
    {/if}
    {#if asked_at !== null}<mark class="attention">Asked {time(asked_at)}, no answer</mark>{/if}
    {#if said}
      <br /><small>
        {joined([said.problems.join(", "), said.surge && "disaster plan active", said.note, time(said.at), said.by])}
      </small>
    {/if}
  </p>
  {#if label}<Folded {label} of={hospital} {fields} button="Save the assessment" submit={assess} />{/if}
</li>

<style>
  mark:not(.attention) {
    color: inherit;
    background: none;
  }
</style>
