<!-- Everything behind the Control Facility's sign-in. Each role gets its own pages. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { ask } from "../api/station";
  import type { Account, Summary } from "../api/types";
  import LastAction from "../parts/notices/LastAction.svelte";
  import StationNotes from "../parts/notices/StationNotes.svelte";
  import { onBack } from "../state/back";
  import { ago, dayAndTime, time, timeNow } from "../state/clock.svelte";
  import { covers } from "../state/covers";
  import { live, watched } from "../state/live.svelte";
  import { size } from "../state/size.svelte";
  import AlarmStrip from "./alarms/AlarmStrip.svelte";
  import { standingAlarms } from "./alarms/standing.svelte";
  import { kept, setInHand, type LastKnown, type Sheet } from "./down/kept";
  import { dueCount } from "./frame/due.svelte";
  import { hearKey, shortcut } from "./frame/keys.svelte";
  import Keys from "./frame/Keys.svelte";
  import Nav from "./frame/Nav.svelte";
  import { pagesFor, type Page } from "./frame/pages";
  import { DOWN, INCIDENT, place, WALL } from "./frame/place.svelte";
  import { followHospital } from "./hospital/following.svelte";
  import UnsavedArrivals from "./hospital/UnsavedArrivals.svelte";
  import WhoseLicense from "./hospital/WhoseLicense.svelte";
  import { followIncident } from "./incident/following.svelte";
  import IncidentDesk from "./incident/IncidentDesk.svelte";
  import { putListsInOrder } from "./lists/listing.svelte";
  import { controls, records, setSignedIn } from "./roles";

  const { account }: { account: Account } = $props();
  // Another account is another console.
  const own: Account = untrack(() => account);
  setSignedIn(own);
  // These are held here, so that no page is blank for having been opened while the server is away.
  const picture: () => Sheet[] = own.hospital
    ? followHospital(own.hospital)
    : controls(own)
      ? followIncident()
      : () => [];
  const fallback = watched(() => ask("fallback", {}));
  const alarms = standingAlarms(own);
  const due = dueCount(own);
  const known = (): LastKnown => ({ at: live.heardAt, sheets: picture() });
  setInHand({
    isHospital: !!own.hospital,
    get fallback() {
      return fallback.current ?? kept.fallback.get();
    },
    get known() {
      return known();
    },
  });
  kept.resume();
  $effect(() => void (fallback.current && kept.fallback.set(fallback.current)));

  const pages: Page[] = $derived(pagesFor(own, size.isNarrow));
  const isAtIncident: boolean = $derived(controls(own) && (place.page ?? INCIDENT) === INCIDENT && !!live.scene);
  const page: Page | undefined = $derived(pages.find(({ name }) => name === place.page) ?? pages[0]);
  const open: Summary[] = $derived(live.board?.open ?? []);
  const waiting: number = $derived(open.reduce((sum, { awaiting_answer }) => sum + awaiting_answer, 0));
  const title: string = $derived(own.hospital ?? live.board?.control_name ?? fallback.current?.facility ?? "Tarpline");
  let isHelping: boolean = $state(false);

  // With nothing current on screen, a new incident comes up by itself.
  $effect(() => {
    const isCurrent = open.some(({ id }) => id === live.scene?.id || id === live.incident);
    if (open[0] && !isCurrent && !place.isLookingBack && !place.isAtPapers) void place.switchTo(open[0].id);
  });

  shortcut("?", "Show these keys", () => (isHelping = true));
  shortcut("s", "Sort the lists, once they have changed", putListsInOrder);

  onBack(() => {
    const dialog = [...document.querySelectorAll<HTMLDialogElement>("dialog[open]")].at(-1);
    if (covers.length) covers.at(-1)?.();
    else if (dialog) dialog.close();
    else [place.page, place.tab] = [null, "Requests"];
  });

  function leaveField(event: KeyboardEvent): void {
    const { key, target } = event;
    // A dialog hears it by itself, even once the button that had the focus has gone.
    if (key !== "Escape" || !(target instanceof HTMLElement) || document.querySelector("dialog[open]")) return;
    // The browser would empty a search box unheard, and its list would stay filtered.
    event.preventDefault();
    target.blur();
    place.wanted = "list";
  }

  function leaving(event: BeforeUnloadEvent): void {
    // With no service worker, a reload would leave only the browser's own error.
    if (live.lost && !navigator.serviceWorker?.controller) event.preventDefault();
  }
</script>

<svelte:head><title>{alarms.all.length ? "ALARM · " : ""}{waiting ? `(${waiting}) ` : ""}{title}</title></svelte:head>
<svelte:window
  onkeydowncapture={hearKey}
  onkeydown={leaveField}
  onbeforeunload={leaving}
  onpagehide={() => kept.keep(known())}
/>

{#snippet outage()}
  {#if live.lost}
    <div class="bar attention outage" role="status" aria-label="Server">
      <p class="grows">
        <b>The server is not answering.</b> What you see is from {time(live.heardAt)}, {ago(live.heardAt)}.
      </p>
      <button class="on-screen" onclick={() => (place.page = DOWN)}>What to do</button>
    </div>
  {/if}
{/snippet}

<div class="console" class:wall={page?.name === WALL && !isAtIncident}>
  <AlarmStrip alarms={alarms.all}>
    {#if size.isNarrow}<h1 class="one-line">{title}</h1>{:else if !live.lost}<span class="soft">No alarm</span>{/if}
  </AlarmStrip>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <main class="stack scrolls" class:old={live.lost} tabindex={isAtIncident ? -1 : 0}>
    <p class="on-paper">{title} · printed {timeNow()} · as the server had it at {dayAndTime(live.heardAt)}</p>
    {#if isAtIncident && live.scene}
      {#key live.scene.id}<IncidentDesk scene={live.scene} />{/key}
    {:else if page}
      <page.page />
    {/if}
  </main>
  <!-- Below the page, so that they move nothing that someone is about to click. -->
  <footer>
    <StationNotes />
    {#each alarms.unsent.slice(0, 2) as line (line)}<p class="attention one-line" title={line}>{line}</p>{/each}
    {#if alarms.unsent.length > 2}<p class="attention">And {alarms.unsent.length - 2} more that were not sent.</p>{/if}
    {#if own.hospital}<UnsavedArrivals />{/if}
    {#if records(own) && place.page !== WALL}
      <LastAction>{@render outage()}</LastAction>
    {:else}
      {@render outage()}
    {/if}
  </footer>
  {#if page?.name !== WALL || isAtIncident}
    <Nav
      {account}
      {title}
      {pages}
      due={due.current}
      current={isAtIncident ? INCIDENT : page?.name}
      help={() => (isHelping = true)}
    />
  {/if}
  {#if own.hospital}<WhoseLicense />{/if}
  {#if isHelping}<Keys close={() => (isHelping = false)} />{/if}
</div>

<style>
  .console {
    position: fixed;
    inset: 0;
    display: grid;
    grid-template: "nav alarm" auto "nav main" minmax(0, 1fr) "nav foot" auto / 166px minmax(0, 1fr);
  }

  .wall {
    grid-template-columns: 0 minmax(0, 1fr);
  }

  main {
    position: relative;
    grid-area: main;
    gap: 6px;
    padding: 6px 8px;
    outline: none;
  }

  .old {
    outline: 3px dashed var(--attention);
    outline-offset: -3px;
  }

  footer {
    grid-area: foot;
  }

  footer > .attention {
    padding: 3px 10px;
  }

  .outage {
    padding-left: 10px;
    border-radius: var(--radius);
  }

  @media (max-width: 900px) {
    .outage {
      flex-basis: 100%;
    }

    .console {
      grid-template: "alarm" auto "main" minmax(0, 1fr) "foot" auto "nav" auto / minmax(0, 1fr);
    }

    main {
      padding: 4px;
    }
  }
</style>
