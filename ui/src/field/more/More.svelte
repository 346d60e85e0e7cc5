<script lang="ts">
  import type { Patient, Scene } from "../../api/types";
  import PatientList from "../../parts/PatientList.svelte";
  import { whereIs } from "../../parts/words";
  import { live } from "../../state/live.svelte";
  import { notes } from "../../state/notes.svelte";
  import Panes from "../Panes.svelte";
  import { place, type Panel } from "../place.svelte";

  const { scene }: { scene: Scene } = $props();
  let pane: number = $state(0);
  const night: boolean = $derived(notes.get("night", false));
  const everyone: Patient[] = $derived([...live.patients, ...live.some(live.board?.incident?.undone ?? [])]);
  const pages: [Panel, string, string][] = $derived([
    [
      { kind: "alerts" },
      "To check",
      scene.alerts.length ? `${scene.alerts.length} for a person to settle` : "Nothing just now",
    ],
    [{ kind: "log" }, "Transport log", `${scene.transported} of ${scene.total} departed`],
    [{ kind: "incident" }, "This incident", "Name it, or close it"],
    [{ kind: "incidents" }, "Other incidents", "Join one, or start one"],
    [{ kind: "link" }, "Link to Control", "Enrol, and see what is delivered"],
  ]);
</script>

<div class="more">
  <Panes names={["Menu", `All patients · ${scene.total}`]} bind:shown={pane} />
  <section class="stack" class:not-on-phone={pane !== 1} aria-label="All patients">
    <h2 class="not-on-phone">All patients · {scene.total}</h2>
    <PatientList
      label="All patients"
      patients={everyone}
      empty="No patients yet."
      note={(patient) => (patient.undone ? "Undone · not counted" : whereIs(patient))}
      open={({ id }) => place.openPatient(id)}
    />
  </section>
  <section class="stack scrolls" class:not-on-phone={pane !== 0} aria-label="Menu">
    <h2 class="not-on-phone">Menu</h2>
    {#each pages as [panel, title, note] (title)}
      <button class="choice" onclick={() => place.open(panel)}><b>{title}</b><small>{note}</small></button>
    {/each}
    <button class="choice" aria-pressed={night} onclick={() => notes.set("night", !night)}>
      <b>Night mode</b><small>{night ? "On" : "Off"}</small>
    </button>
  </section>
</div>

<style>
  .more {
    display: grid;
    grid-template: minmax(0, 1fr) / 1fr 400px;
    gap: var(--gap) 16px;
  }

  @media (orientation: portrait) {
    .more {
      grid-template: minmax(0, 1fr) auto / 1fr;
    }
  }

  @media (max-width: 600px) {
    .more {
      grid-template: auto minmax(0, 1fr) / 1fr;
    }
  }
</style>
