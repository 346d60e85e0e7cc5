<!-- The tablet: header, rail, one screen with any page over it, and the tools. -->
<script lang="ts">
  import type { Component } from "svelte";
  import { ask, keepAwake } from "../api/station";
  import type { Scene } from "../api/types";
  import { finder } from "../state/finder.svelte";
  import { live } from "../state/live.svelte";
  import { notes } from "../state/notes.svelte";
  import { watchFingers } from "./board/stillness.svelte";
  import DrillBar from "./drill/DrillBar.svelte";
  import { hearBack } from "./frame/back";
  import Finder from "./frame/Finder.svelte";
  import Header from "./frame/Header.svelte";
  import { keyboard, makeWayForKeyboard } from "./frame/keyboard.svelte";
  import Panels from "./frame/Panels.svelte";
  import Rail from "./frame/Rail.svelte";
  import Tools from "./frame/Tools.svelte";
  import { LINK_PANELS } from "./link/panels";
  import Loading from "./loading/Loading.svelte";
  import Medcomm from "./medcomm/Medcomm.svelte";
  import Incidents from "./more/Incidents.svelte";
  import More from "./more/More.svelte";
  import Morgue from "./morgue/Morgue.svelte";
  import { givenScene, type Page } from "./page";
  import { place, type Panel, type Screen } from "./place.svelte";
  import Scanner from "./scan/Scanner.svelte";
  import { camera, scans } from "./scan/scans.svelte";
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
  const isCovered: boolean = $derived(!!(panel ?? finder.errand));

  hearBack();
  $effect(makeWayForKeyboard);
  $effect(watchFingers);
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

<div
  class="tablet"
  class:typing={keyboard.room}
  style:top={keyboard.room && `${keyboard.room.top}px`}
  style:height={keyboard.room && `${keyboard.room.height}px`}
>
  <Header />
  {#if live.scene}<Rail />{/if}
  {#if live.scene?.is_scripted}{#key live.incident}<DrillBar />{/key}{/if}
  <main>
    {#if live.scene}
      {#key live.incident}
        <!-- The screen stays alive under a page, with its scroll and whoever is chosen. -->
        <div class="page screen" inert={isCovered} class:covered={isCovered}><Shown scene={live.scene} /></div>
        {#if panel}
          {#key JSON.stringify(panel)}
            <div class="page" inert={!!finder.errand} class:covered={finder.errand}>
              <Panels {panel} scene={live.scene} />
            </div>
          {/key}
        {/if}
        {#if finder.errand}<div class="page"><Finder errand={finder.errand} /></div>{/if}
      {/key}
      {#if camera.isOpen}<Scanner read={scans.follow} close={() => (camera.isOpen = false)} />{/if}
    {:else}
      {@const First = Object.entries(LINK_PANELS).find(([kind]) => kind === panel?.kind)?.[1] ?? Incidents}
      <div class="page"><First /></div>
    {/if}
  </main>
  {#if live.scene}<Tools />{/if}
</div>

<style>
  .tablet {
    position: fixed;
    top: 0;
    left: 0;
    display: grid;
    grid-template: "header header" auto "rail drill" auto "rail main" minmax(0, 1fr) "rail tools" auto / auto 1fr;
    width: 100%;
    height: 100%;
    padding: env(safe-area-inset-top) env(safe-area-inset-right) env(safe-area-inset-bottom) env(safe-area-inset-left);
    background: var(--bar);
  }

  main {
    position: relative;
    grid-area: main;
    background: var(--ground);
    contain: strict;
  }

  .tablet > :global([aria-label="Last action"]) {
    grid-area: tools;
  }

  .page {
    position: absolute;
    inset: 0;
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    padding: var(--gap);
    overflow-y: auto;
  }

  /* A phone on its side scrolls, and does not crush the board. */
  .screen {
    grid-template-rows: minmax(420px, 1fr);
  }

  .covered {
    visibility: hidden;
  }

  /* The keyboard takes half of the height, and the field being typed in gets the rest. A refusal still shows. */
  .typing > :global(:is(header, nav, [aria-label="Drill"])),
  .typing > :global([aria-label="Last action"] > :not(.problem)) {
    display: none;
  }

  @media (max-width: 600px) {
    .tablet {
      grid-template: "header" auto "drill" auto "main" minmax(0, 1fr) "tools" auto "rail" auto / 1fr;
    }
  }
</style>
