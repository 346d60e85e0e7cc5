<!-- What can be done for the chosen patients. Its height and its buttons' places never change. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Area, Command, NextStep, Patient } from "../../api/types";
  import { AREAS } from "../../api/words";
  import IconButton from "../../parts/controls/IconButton.svelte";
  import Chip from "../../parts/patients/Chip.svelte";
  import { joined, named, placeOf, warningsOf, whoIs } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { ago, isAhead, time } from "../../state/clock.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { isOverdue } from "../board/marks";
  import { place } from "../place.svelte";

  const { patients, done }: { patients: Patient[]; done: () => void } = $props();
  const only: Patient | undefined = $derived(patients.length === 1 ? patients[0] : undefined);
  const id: string | undefined = $derived(only?.id);
  const MOST_NAMED = 8;
  const care = watched(
    async () => (id ? ask("care", { incident: live.incident, patient: id }) : null),
    () => id,
  );
  const deceased: number = $derived(live.scene?.counts.deceased ?? 0);
  const act = (command: Command): void => void actions.act(command, { onSaved: done });

  const offTarp: Patient[] = $derived(
    patients.filter(({ own_area, area, ready }) => own_area && (area !== own_area || ready)),
  );
  const held: Patient[] = $derived(patients.filter(({ transportable, ready }) => transportable && !ready));
  const isNext = (step: NextStep): boolean => patients.some(({ next_step }) => next_step === step);
  const move = (some: Patient[], area?: Area): void => act({ move_each: { tags: some.map(({ id }) => id), area } });
  const toTarp: string = $derived.by(() => {
    if (!only) return `${offTarp.length} to their tarps`;
    if (!only.own_area || only.ready) return only.ready ? "Back to tarp" : "To tarp";
    return `${offTarp.length ? "To" : "On"} ${AREAS[only.own_area]}`;
  });

  function open(kind: "patient" | "retriage"): void {
    if (id) place.open({ kind, patient: id });
    done();
  }

  function stateOf(one: Patient): string {
    const [at, vitals] = (!care.isStale && care.current?.vitals.at(-1)) || [null, ""];
    const look = isAhead(one.looked_at)
      ? "Reassess: last seen by a wrong clock"
      : `Reassess: last seen ${ago(one.looked_at ?? 0)}`;
    return joined([
      isOverdue(one) && look,
      ...warningsOf(one).map(([short]) => short),
      vitals ? `${vitals} at ${time(at)}` : placeOf(one),
    ]);
  }
</script>

{#if patients.length}
  <section aria-label="Chosen patients">
    <button class="who" onclick={() => (only ? open("patient") : done())}>
      {#if only}
        <b class="one-line"><Chip patient={only} /> {whoIs(only)}</b>
        <small>{stateOf(only)}</small>
      {:else}
        <b class="one-line">{patients.length} patients</b>
        <small>
          {named(
            patients.map(({ label }) => label),
            MOST_NAMED,
          )}
        </small>
      {/if}
      <u>{only ? "Open" : "Clear"}</u>
    </button>
    <button
      disabled={!only?.transportable || only.category === "not_assessed"}
      onclick={() =>
        only && only.category !== "not_assessed" && act({ retriage: { tag: only.id, category: only.category } })}
    >
      No change
    </button>
    <button class:primary={only && isNext("triage")} disabled={!only} onclick={() => open("retriage")}>
      {only && isNext("triage") ? "Triage" : "Re-triage"}
    </button>
    <div class="spread steps">
      <button class:main={isNext("move")} disabled={!offTarp.length} onclick={() => move(offTarp)}>{toTarp}</button>
      <button
        class:main={isNext("ready") && !isNext("move")}
        disabled={!held.length}
        onclick={() => move(held, "loading")}
      >
        {only ? "Ready" : `${held.length} ready`} to load
      </button>
    </div>
  </section>
{:else}
  <section class="idle" aria-label="Tarps as a whole">
    <p class="soft">Tap patients to move, re-triage or open them.</p>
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
    grid-template: var(--main-action) / 1fr 116px 116px 420px;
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

  .who {
    display: grid;
    grid-template-columns: 1fr auto;
    align-content: center;
    align-items: center;
    gap: 2px 8px;
    text-align: left;
  }

  .who u {
    grid-area: 1 / 2 / span 2;
  }

  .who b {
    font-size: 20px;
  }

  .who small {
    max-height: 2.4em;
    font-weight: 400;
    overflow: hidden;
  }

  @media (orientation: portrait), (max-width: 1100px) {
    section,
    .idle {
      grid-template: var(--touch) var(--main-action) / 1fr 116px 116px;
    }

    .steps,
    p {
      grid-column: 1 / -1;
    }

    button.who {
      gap: 0 4px;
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

    .who b {
      font-size: 18px;
    }

    .idle :global(button) {
      flex-direction: column;
      gap: 2px;
    }
  }
</style>
