<script lang="ts">
  import type { Scene } from "../../api/types";
  import { finder } from "../../state/finder.svelte";
  import { notes } from "../../state/notes.svelte";
  import { place, SCREENS, type PlainPanel, type Screen } from "../place.svelte";

  const { scene }: { scene: Scene } = $props();
  const night: boolean = $derived(notes.get("night", false));
  const toCheck: number = $derived(scene.alerts.length + scene.reminders.length);
  const pages: [PlainPanel, string, string][] = $derived([
    ["positions", "Your positions", "Pick, or hand over"],
    ["alerts", "To check", toCheck ? `${toCheck} for a person` : "Nothing just now"],
    ["aid", "Job aids", "What to do"],
    ["activity", "Activity log", "Your ICS 214"],
    ["calls", "Radio calls", "The words to read"],
    ["log", "Transport log", `${scene.transported} of ${scene.total} departed`],
    ["incident", "This incident", "Name and place"],
    ["closing", "Before closing", "Reconcile, close"],
    ["forms", "Forms and exports", "Filled in already"],
    ["review", "After-action review", "Times, and a replay"],
    ["incidents", "Other incidents", "Join or start one"],
    ["nearby", "Nearby tablets", "Pair, or admit a guest"],
    ["carry", "Carry by hand", "Codes, file or radio"],
    ["link", "Link to Control", "Enrol, or check"],
  ]);
  const find = (): void =>
    void (finder.errand = { title: "Find a patient", choose: ({ id }) => place.openPatient(id) });
</script>

<div class="stack scrolls">
  <div class="menu" role="group" aria-label="Menu">
    <button class="choice" onclick={find}><b>Find a patient</b><small>By tag or name</small></button>
    {#each pages as [kind, title, note] (kind)}
      <button class="choice" onclick={() => place.open({ kind })}><b>{title}</b><small>{note}</small></button>
    {/each}
    <button class="choice" aria-pressed={night} onclick={() => notes.set("night", !night)}>
      <b>Night mode</b><small>{night ? "On" : "Off"}</small>
    </button>
  </div>
  <h2>Other screens</h2>
  <div class="menu" role="group" aria-label="Other screens">
    {#each (Object.keys(SCREENS) as Screen[]).filter((screen) => !place.tabs.includes(screen)) as screen (screen)}
      <button onclick={() => place.go(screen)}>{SCREENS[screen].tab}</button>
    {/each}
  </div>
</div>

<style>
  .menu {
    display: grid;
    grid-auto-rows: minmax(88px, auto);
    grid-template-columns: repeat(auto-fill, minmax(min(250px, 46%), 1fr));
    gap: var(--gap);
    font-size: 20px;
  }

  @media (max-width: 600px) {
    .menu {
      grid-auto-rows: auto;
      font-size: 18px;
    }

    button.choice {
      min-height: var(--touch);
    }
  }
</style>
