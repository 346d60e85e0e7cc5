<!-- The tablet: header, one screen, the last action, and the tabs. -->
<script lang="ts">
  import type { Component } from "svelte";
  import { ask, keepAwake } from "../api/station";
  import type { Scene } from "../api/types";
  import SavedBar from "../parts/notices/SavedBar.svelte";
  import { finder } from "../state/finder.svelte";
  import { live } from "../state/live.svelte";
  import { notes } from "../state/notes.svelte";
  import DrillBar from "./drill/DrillBar.svelte";
  import Finder from "./Finder.svelte";
  import Header from "./Header.svelte";
  import { LINK_PANELS } from "./link/panels";
  import Loading from "./loading/Loading.svelte";
  import Medcomm from "./medcomm/Medcomm.svelte";
  import Incidents from "./more/Incidents.svelte";
  import More from "./more/More.svelte";
  import Morgue from "./morgue/Morgue.svelte";
  import { givenScene, type Page } from "./page";
  import Panels from "./Panels.svelte";
  import { place, SCREENS, type Panel, type Screen } from "./place.svelte";
  import { hearScans } from "./scan/wedge";
  import Overview from "./scene/Scene.svelte";
  import Staging from "./staging/Staging.svelte";
  import Supply from "./supply/Supply.svelte";
  import Tarps from "./tarps/Tarps.svelte";
  import Transport from "./transport/Transport.svelte";
  import Triage from "./triage/Triage.svelte";

  const PAGES: Record<Screen, Page> = {
    triage: Triage,
    tarps: Tarps,
    loading: Loading,
    medcomm: Medcomm,
    transport: Transport,
    scene: Overview,
    staging: Staging,
    morgue: Morgue,
    supply: Supply,
    more: More,
  };
  const Shown: Component<{ scene: Scene }> = $derived(givenScene(PAGES[place.screen]));
  const panel: Panel | undefined = $derived(place.panels.at(-1));

  const current: Screen = $derived(place.tabs.includes(place.screen) ? place.screen : "more");
  finder.isOffered = true;

  $effect(() => void document.documentElement.classList.toggle("night", notes.get("night", false)));

  let isInFront: boolean = $state(true);
  const isAtWork: boolean = $derived(isInFront && live.scene?.status === "open");
  $effect(() => (isAtWork ? keepAwake() : undefined));

  function shownOrHidden(): void {
    isInFront = !document.hidden;
    if (isInFront) void ask("wake", {}).catch((): null => null);
  }
</script>

<svelte:window onkeydowncapture={hearScans} />
<svelte:document onvisibilitychange={shownOrHidden} />

<div class="tablet">
  <Header />
  {#if live.scene?.is_scripted}{#key live.incident}<DrillBar />{/key}{/if}
  <main>
    {#if live.scene}
      {#key live.incident}
        <!-- The screen stays alive under a panel, with its scroll and its ticks. -->
        <div class="page" inert={!!(panel ?? finder.errand)} class:covered={panel ?? finder.errand}>
          <Shown scene={live.scene} />
        </div>
        {#if panel}{#key JSON.stringify(panel)}<div class="page" inert={!!finder.errand} class:covered={finder.errand}>
              <Panels {panel} scene={live.scene} />
            </div>{/key}{/if}
        {#if finder.errand}<div class="page"><Finder errand={finder.errand} /></div>{/if}
      {/key}
    {:else}
      {@const First = Object.entries(LINK_PANELS).find(([kind]) => kind === panel?.kind)?.[1] ?? Incidents}
      <div class="page"><First /></div>
    {/if}
  </main>
  {#if live.scene}
    {@const alerts = live.scene.alerts.length + live.scene.reminders.length}
    <!-- With a panel open, "Details" would seem to be about the patient in the panel. -->
    <SavedBar details={(panel ?? finder.errand) ? undefined : ({ id }) => place.open({ kind: "details", patient: id })}>
      {#snippet before()}
        {#if alerts}
          <button class="attention" aria-label="{alerts} to check" onclick={() => place.open({ kind: "alerts" })}>
            {alerts}<span class="not-on-phone">&nbsp;to check</span><span class="only-on-phone">&nbsp;!</span>
          </button>
        {/if}
      {/snippet}
    </SavedBar>
    <nav aria-label="Screens">
      {#each place.tabs as screen (screen)}
        <button aria-current={screen === current ? "page" : undefined} onclick={() => place.go(screen)}>
          {SCREENS[screen].tab}
        </button>
      {/each}
    </nav>
  {/if}
</div>

<style>
  .tablet {
    position: fixed;
    inset: 0;
    display: flex;
    flex-direction: column;
    padding: env(safe-area-inset-top) env(safe-area-inset-right) env(safe-area-inset-bottom) env(safe-area-inset-left);
    background: var(--bar);
  }

  main {
    position: relative;
    flex: 1;
    background: var(--ground);
  }

  .page {
    position: absolute;
    inset: 0;
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    padding: var(--gap);
    overflow-y: auto;
  }

  .covered {
    visibility: hidden;
  }

  nav {
    display: flex;
    flex-wrap: wrap;
    border-top: 2px solid var(--edge);
  }

  nav button {
    flex: 1 1 0;
    height: 64px;
    padding: 0;
    border: 0;
    border-radius: 0;
    font-size: 20px;
  }

  nav button[aria-current] {
    color: var(--on-bar);
    background: var(--current);
  }

  @media (max-width: 600px) {
    nav button {
      flex-basis: 30%;
      height: var(--touch);
      font-size: 18px;
    }
  }
</style>
