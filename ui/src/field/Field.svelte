<!-- The tablet: header, rail, one screen with any page over it, and the tools. -->
<script lang="ts">
  import { ask, keepAwake } from "../api/station";
  import { finder } from "../state/finder.svelte";
  import { onLicense } from "../state/licenses.svelte";
  import { live } from "../state/live.svelte";
  import { notes } from "../state/notes.svelte";
  import { watchFingers } from "./board/stillness.svelte";
  import Command from "./command/Command.svelte";
  import DrillBar from "./drill/DrillBar.svelte";
  import { hearBack } from "./frame/back";
  import Finder from "./frame/Finder.svelte";
  import Header from "./frame/Header.svelte";
  import { keyboard, makeWayForKeyboard } from "./frame/keyboard.svelte";
  import Kept from "./frame/Kept.svelte";
  import Layer from "./frame/Layer.svelte";
  import Panels from "./frame/Panels.svelte";
  import Rail from "./frame/Rail.svelte";
  import Tools from "./frame/Tools.svelte";
  import { LINK_PANELS } from "./link/panels";
  import Loading from "./loading/Loading.svelte";
  import Medcomm from "./medcomm/Medcomm.svelte";
  import Incidents from "./more/Incidents.svelte";
  import More from "./more/More.svelte";
  import Morgue from "./morgue/Morgue.svelte";
  import type { Page } from "./page";
  import { place, type Panel, type Screen } from "./place.svelte";
  import { followLicense } from "./scan/license.svelte";
  import LicenseScanner from "./scan/LicenseScanner.svelte";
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
    command: Command,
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
  let visited: Screen[] = [];
  const kept: Screen[] = $derived.by(() => {
    const others = visited.filter((screen) => screen === place.screen || place.tabs.includes(screen));
    return (visited = others.includes(place.screen) ? others : [...others, place.screen]);
  });
  const panel: Panel | undefined = $derived(place.panels.at(-1));
  const isCovered: boolean = $derived(!!(panel ?? finder.errand));

  hearBack();
  onLicense(followLicense);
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
        {#each kept as screen (screen)}
          <Kept page={PAGES[screen]} scene={live.scene} isCurrent={screen === place.screen} {isCovered} />
        {/each}
        {#if panel}
          {#key JSON.stringify(panel)}
            <Layer isAway={!!finder.errand}>
              <Panels {panel} scene={live.scene} />
            </Layer>
          {/key}
        {/if}
        {#if finder.errand}<Layer><Finder errand={finder.errand} /></Layer>{/if}
      {/key}
      {#if camera.wants === "tag"}
        <Scanner read={scans.follow} close={() => (camera.wants = null)} />
      {:else if camera.wants}
        <LicenseScanner close={() => (camera.wants = null)} />
      {/if}
    {:else}
      {@const First = Object.entries(LINK_PANELS).find(([kind]) => kind === panel?.kind)?.[1] ?? Incidents}
      <Layer><First /></Layer>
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
