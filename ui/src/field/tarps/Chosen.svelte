<!-- What can be done for the chosen patient. Its height and its buttons' places never change. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Command, Patient } from "../../api/types";
  import { AREAS } from "../../api/words";
  import IconButton from "../../parts/controls/IconButton.svelte";
  import Chip from "../../parts/patients/Chip.svelte";
  import { joined, placeOf, warningsOf, whoIs } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { elapsed, isAhead, time } from "../../state/clock.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { isOverdue } from "../board/marks";
  import { place } from "../place.svelte";

  const { patient, done }: { patient: Patient | undefined; done: () => void } = $props();
  const id: string | undefined = $derived(patient?.id);
  const care = watched(
    async () => (id ? ask("care", { incident: live.incident, patient: id }) : null),
    () => id,
  );
  const deceased: number = $derived(live.scene?.counts.deceased ?? 0);
  const act = (command: Command): void => void actions.act(command, { onSaved: done });

  function stateOf(one: Patient): string {
    const [at, vitals] = (!care.isStale && care.current?.vitals.at(-1)) || [null, ""];
    const look = isAhead(one.looked_at)
      ? "Last look by a wrong clock"
      : `Look overdue ${elapsed(one.look_due_at ?? 0)}`;
    return joined([
      isOverdue(one) && look,
      ...warningsOf(one).map(([short]) => short),
      vitals ? `${vitals} at ${time(at)}` : placeOf(one),
    ]);
  }
</script>

{#if patient}
  {@const { id: tag, category, own_area, area, ready, next_step, transportable } = patient}
  <section aria-label="Chosen patient">
    <button class="choice who" aria-label="Open {patient.label}" onclick={() => place.openPatient(tag)}>
      <b class="one-line"><Chip {patient} /> {whoIs(patient)}</b>
      <small>{stateOf(patient)}</small>
    </button>
    <button class="open" onclick={() => place.openPatient(tag)}>Open</button>
    <button
      disabled={category === "not_assessed" || !transportable}
      onclick={() => category !== "not_assessed" && act({ retriage: { tag, category } })}
    >
      No change
    </button>
    <button class:primary={next_step === "triage"} onclick={() => place.open({ kind: "retriage", patient: tag })}>
      {next_step === "triage" ? "Triage" : "Re-triage"}
    </button>
    <div class="spread steps">
      <button
        class:main={next_step === "move"}
        disabled={!own_area || (area === own_area && !ready)}
        onclick={() => own_area && act({ move: { tag, area: own_area } })}
      >
        {!own_area ? "To tarp" : ready ? "Back to tarp" : `${area === own_area ? "On" : "To"} ${AREAS[own_area]}`}
      </button>
      <button
        class:main={next_step === "ready"}
        disabled={ready || !transportable}
        onclick={() => act({ move: { tag, area: "loading" } })}
      >
        Ready to load
      </button>
    </div>
  </section>
{:else}
  <section class="idle" aria-label="Tarps as a whole">
    <p class="soft">Tap a patient to move, re-triage or open them.</p>
    <div class="spread steps">
      <IconButton icon="log" label="Tarp log" onclick={() => place.open({ kind: "tarp-log" })} />
      <IconButton icon="morgue" label="Morgue · {deceased}" onclick={() => place.go("morgue")} />
      <IconButton icon="count" label="Head count" class="main" onclick={() => place.open({ kind: "head-count" })} />
    </div>
  </section>
{/if}

<style>
  section {
    display: grid;
    flex: none;
    grid-template: var(--main-action) / 1fr 84px 116px 116px 420px;
    gap: var(--gap);
  }

  .idle {
    grid-template-columns: 1fr 560px;
  }

  section :global(button:not(.who)) {
    padding: 0 4px;
  }

  p {
    align-self: center;
    padding: 0 8px;
  }

  .who b {
    font-size: 20px;
  }

  .who small {
    max-height: 2.4em;
    overflow: hidden;
  }

  @media (orientation: portrait), (max-width: 1100px) {
    section,
    .idle {
      grid-template: var(--touch) var(--main-action) / 1fr 84px 116px 116px;
    }

    .steps,
    p {
      grid-column: 1 / -1;
    }

    button.who {
      gap: 0;
      padding: 0 6px;
    }

    .who small {
      overflow: hidden;
      text-overflow: ellipsis;
      white-space: nowrap;
    }
  }

  @media (max-width: 600px) {
    section,
    .idle {
      grid-template-columns: 1fr 70px 80px;
      font-size: var(--small);
    }

    .open {
      display: none;
    }

    .who b {
      font-size: 18px;
    }

    .idle :global(button) {
      flex-direction: column;
      gap: 2px;
    }
  }
</style>
