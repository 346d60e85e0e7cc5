<!-- The tablet: header, one screen, the last action, and the tabs. -->
<script lang="ts">
  import type { Component } from "svelte";
  import type { Scene } from "../api/types";
  import SavedBar from "../parts/SavedBar.svelte";
  import { live } from "../state/live.svelte";
  import { notes } from "../state/notes.svelte";
  import Header from "./Header.svelte";
  import Loading from "./loading/Loading.svelte";
  import Medcomm from "./medcomm/Medcomm.svelte";
  import Incidents from "./more/Incidents.svelte";
  import Link from "./more/Link.svelte";
  import More from "./more/More.svelte";
  import Panels from "./Panels.svelte";
  import { place, SCREENS, type Panel, type Screen } from "./place.svelte";
  import Tarps from "./tarps/Tarps.svelte";
  import Transport from "./transport/Transport.svelte";
  import Triage from "./triage/Triage.svelte";

  const PAGES: Record<Screen, Component<{ scene: Scene }>> = {
    triage: Triage,
    tarps: Tarps,
    loading: Loading,
    medcomm: Medcomm,
    transport: Transport,
    more: More,
  };
  const Page: Component<{ scene: Scene }> = $derived(PAGES[place.screen]);
  const panel: Panel | undefined = $derived(place.panels.at(-1));

  $effect(() => void document.documentElement.classList.toggle("night", notes.get("night", false)));
</script>

<div class="tablet">
  <Header />
  <main>
    {#if live.scene}
      {#key live.incident}
        <!-- The screen stays alive under a panel, with its scroll and its ticks. -->
        <div class="page" inert={!!panel} class:covered={panel}><Page scene={live.scene} /></div>
        {#if panel}{#key JSON.stringify(panel)}<div class="page"><Panels {panel} scene={live.scene} /></div>{/key}{/if}
      {/key}
    {:else}
      <div class="page">
        {#if panel?.kind === "link"}<Link />{:else}<Incidents />{/if}
      </div>
    {/if}
  </main>
  {#if live.scene}
    {@const alerts = live.scene.alerts.length}
    <!-- With a panel open, "Details" would seem to be about the patient in the panel. -->
    <SavedBar details={panel ? undefined : ({ id }) => place.open({ kind: "details", patient: id })}>
      {#snippet before()}
        {#if alerts}
          <button class="attention" aria-label="{alerts} to check" onclick={() => place.open({ kind: "alerts" })}>
            {alerts}<span class="not-on-phone">&nbsp;to check</span><span class="only-on-phone">&nbsp;!</span>
          </button>
        {/if}
      {/snippet}
    </SavedBar>
    <nav aria-label="Positions">
      {#each Object.keys(SCREENS) as Screen[] as screen (screen)}
        <button aria-current={screen === place.screen ? "page" : undefined} onclick={() => place.go(screen)}>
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
    display: grid;
    grid-template-columns: repeat(6, 1fr);
    border-top: 2px solid var(--edge);
  }

  nav button {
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
    nav {
      grid-template-columns: repeat(3, 1fr);
    }

    nav button {
      height: var(--touch);
      font-size: 18px;
    }
  }
</style>
