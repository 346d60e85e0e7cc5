<script lang="ts">
  import { ask } from "../../api/station";
  import type { Mode } from "../../api/types";
  import { actions } from "../../state/actions.svelte";
  import { live } from "../../state/live.svelte";
  import Keypad from "../Keypad.svelte";
  import Sheet from "../Sheet.svelte";

  const { done }: { done: (unit: string | null) => void } = $props();
  const KINDS: Record<string, Mode> = {
    Medic: "ground",
    BLS: "ground",
    Engine: "ground",
    Police: "ground",
    Bus: "ground",
    Copter: "air",
  };
  let name: string = $state("Medic ");
  let mode: Mode = $state("ground");

  function chooseKind(kind: string, kindMode: Mode): void {
    [name, mode] = [`${kind} ${/\d+$/.exec(name)?.[0] ?? ""}`, kindMode];
  }

  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (!(await actions.act({ stage_unit: { unit: name, mode } }))) return;
    // The station says how a unit that it already knew is spelt.
    const boarding = await ask("boarding", {
      incident: live.incident,
      patients: [],
      unit: name,
      hospital: null,
      eta_minutes: null,
    });
    done(boarding.unit);
  }
</script>

<Sheet title="Add a unit" back={() => done(null)}>
  <div class="halves">
    <div class="stack">
      <form id="new-unit" onsubmit={add}><label>Unit<input bind:value={name} autocomplete="off" /></label></form>
      <div class="kinds">
        {#each Object.entries(KINDS) as [kind, kindMode] (kind)}
          <button onclick={() => chooseKind(kind, kindMode)}>{kind}</button>
        {/each}
      </div>
      <div class="spread">
        <button aria-pressed={mode === "ground"} onclick={() => (mode = "ground")}>Ground</button>
        <button aria-pressed={mode === "air"} onclick={() => (mode = "air")}>Air</button>
      </div>
    </div>
    <Keypad type={(key) => (name += key)} erase={() => (name = name.slice(0, -1))} />
  </div>
  {#snippet foot()}<button class="main" form="new-unit">Add {name}</button>{/snippet}
</Sheet>

<style>
  .halves {
    display: grid;
    flex-grow: 1;
    grid-template-columns: 1fr 1fr;
    gap: var(--gap) 16px;
  }

  .kinds {
    display: grid;
    flex: 1 1 auto;
    grid-template-columns: repeat(3, 1fr);
    gap: var(--gap);
  }

  @media (orientation: portrait) {
    .halves {
      grid-template-columns: 1fr;
    }
  }
</style>
