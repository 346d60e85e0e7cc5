<script lang="ts">
  import type { Area, Command, Patient } from "../../api/types";
  import History from "../../parts/History.svelte";
  import { AREA, destinationOf, placeOf, whoIs } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import Colours from "../Colours.svelte";
  import Panes from "../Panes.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const { patient }: { patient: Patient } = $props();
  const tag: string = $derived(patient.id);
  let pane: number = $state(0);

  async function act(command: Command): Promise<void> {
    if (await actions.act(command)) place.back();
  }
</script>

<Sheet title={[patient.label, whoIs(patient)].filter(Boolean).join(" · ")} category={patient.category}>
  <div class="card-of-patient">
    <Panes names={["Patient", "History"]} bind:shown={pane} />
    <section class="stack scrolls" class:not-on-phone={pane !== 0} aria-label="Change">
      {#if patient.undone}
        <p class="card attention">
          This patient was undone, and is not counted. Restore a line of the history to count them again.
        </p>
      {:else}
        <Colours compact choose={(category) => act({ retriage: { tag, category } })} />
        {#if patient.stage === "on_scene"}
          <div class="areas" role="group" aria-label="Move to">
            {#each Object.keys(AREA) as Area[] as area (area)}
              <button aria-pressed={area === patient.area} onclick={() => act({ move: { tag, area } })}>
                {AREA[area]}
              </button>
            {/each}
            <button onclick={() => act({ release: { tag } })}>Released</button>
          </div>
        {/if}
        <div class="spread">
          <button onclick={() => place.open({ kind: "details", patient: tag })}>Edit details</button>
          <button onclick={() => place.open({ kind: "new-tag", patient: tag })}>
            {patient.tags.length ? "Replace tag" : "Give a tag"}
          </button>
        </div>
      {/if}
    </section>
    <section class="stack scrolls" class:not-on-phone={pane !== 1} aria-label="Record">
      <p class="card">
        <b>{patient.tags.length ? `Tag ${[...patient.tags].reverse().join(", was ")}` : "No tag"}</b>
        {#if patient.name}· {patient.name}{/if}<br />
        {[patient.stage === "on_scene" && placeOf(patient), destinationOf(patient)].filter(Boolean).join(" · ")}
      </p>
      <h2>History</h2>
      <History patient={tag} />
    </section>
  </div>
</Sheet>

<style>
  .card-of-patient {
    display: grid;
    flex: 1 1 0;
    grid-template: minmax(0, 1fr) / 1fr 1fr;
    gap: var(--gap) 16px;
    min-height: 0;
  }

  .areas {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: var(--gap);
  }

  .areas button {
    padding: 0 4px;
  }

  @media (orientation: portrait) {
    .card-of-patient {
      grid-template: auto minmax(0, 1fr) / 1fr;
    }
  }
</style>
