<!-- A receiving hospital's first page: who is coming and who is here, the door, its room, and messages. -->
<script lang="ts">
  import Scanner from "../../field/scan/Scanner.svelte";
  import IconButton from "../../parts/controls/IconButton.svelte";
  import Counts from "../../parts/patients/Counts.svelte";
  import { countdown } from "../../state/clock.svelte";
  import { size } from "../../state/size.svelte";
  import { DIGIT, shortcut } from "../frame/keys.svelte";
  import { place } from "../frame/place.svelte";
  import { door, isCalled } from "./door.svelte";
  import { followed, nameOf } from "./following.svelte";
  import HospitalMessages from "./HospitalMessages.svelte";
  import OurRoom from "./OurRoom.svelte";
  import { hasEnded, isHere } from "./own";
  import OwnPatients from "./OwnPatients.svelte";
  import WalkIn from "./WalkIn.svelte";

  const own = followed();
  let box: HTMLInputElement | undefined = $state();
  let typed: string = $state("");
  let isScanning: boolean = $state(false);
  /** The tag that the walk-in form opens with. Null while it is shut. */
  let walkIn: string | null = $state(null);
  const here: number = $derived(own.patients?.filter((one) => isHere(one) && !hasEnded(one)).length ?? 0);
  const pollDue: number | undefined = $derived(
    own.view?.incidents.flatMap(({ capacity_due_at }) => capacity_due_at ?? [])[0],
  );

  function log(event: SubmitEvent): void {
    event.preventDefault();
    const tag = typed.trim();
    // A scan is taken at its word. Fingers slip, and a slip would count a patient who does not exist.
    if (own.patients?.some(({ who }) => isCalled(who, tag))) void door.scan(own.hospital, tag);
    else if (tag) walkIn = tag;
    typed = "";
  }

  shortcut(DIGIT, "Type a tag, to log its arrival", () => box?.focus());
  shortcut("w", "Log a walk-in", () => (walkIn = ""));
  shortcut("h", "Report your room", () => (place.wanted = "room"));
  shortcut("m", "Write a message", () => (place.wanted = "message"));
</script>

<div class="top">
  <div class="bar counts">
    <h1>{size.isNarrow ? "Coming" : "Coming to you"}</h1>
    {#if own.view}<Counts counts={own.view.inbound.coming} isLiving />{/if}
    <b>{here} here</b>
  </div>
  <form class="bar" aria-label="At the door" onsubmit={log}>
    <input
      aria-label="Scan or type a tag"
      placeholder={size.isNarrow ? "Type a tag" : "Scan any time, or type a tag"}
      autocomplete="off"
      bind:value={typed}
      bind:this={box}
    />
    <button disabled={!typed.trim()}>Arrived</button>
  </form>
  <IconButton icon="camera" label="Camera" class="on-screen" isBare onclick={() => (isScanning = true)} />
  <button class="on-screen" title="Key: W" onclick={() => (walkIn = "")}>Walk-in</button>
</div>
<div class="sides">
  <section class="pane" aria-label="Coming and here">
    <OwnPatients />
    {#each own.view?.inbound.hazards ?? [] as [id, hazards] (id)}
      {@const incident = own.view?.incidents.find((one) => one.id === id && !one.closed)}
      {#if incident}<p class="attention note"><b>Hazards, {nameOf(incident)}:</b> {hazards}</p>{/if}
    {/each}
    {#if size.isNarrow && pollDue !== undefined}
      <button class="attention" onclick={() => (place.page = "Our room")}>Answer the poll: {countdown(pollDue)}</button>
    {:else if own.view && own.view.beds_due_at !== null}
      <button class="attention on-screen" onclick={() => (place.page = "Our status")}>
        Answer the HAvBED poll: {countdown(own.view.beds_due_at)}
      </button>
    {:else if own.view?.status_due && !own.patients?.length}
      <button class="attention on-screen" onclick={() => (place.page = "Our status")}>Today's status is due</button>
    {/if}
  </section>
  {#if !size.isNarrow}
    <div class="stack scrolls on-screen"><OurRoom /><HospitalMessages /></div>
  {/if}
</div>

{#if isScanning}<Scanner read={(tag) => door.scan(own.hospital, tag)} close={() => (isScanning = false)} />{/if}
{#if walkIn !== null}<WalkIn typed={walkIn} close={() => (walkIn = null)} />{/if}

<style>
  .top {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px 8px;
  }

  .counts > :is(h1, b) {
    flex: none;
  }

  .top :global(li) {
    border-color: var(--edge);
  }

  form {
    flex: 0 1 310px;
    gap: 4px;
    margin-left: auto;
  }

  .sides {
    display: grid;
    flex: 1 0 280px;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(310px, 24%, 420px);
    gap: 6px;
    min-height: 0;
  }

  .sides > .stack {
    gap: 6px;
  }

  .note {
    flex: none;
    padding: 2px 6px;
    border-radius: 4px;
  }

  @media (max-width: 900px) {
    .top {
      gap: 4px;
    }

    .counts {
      flex-basis: 100%;
    }

    .counts > :global(ul) {
      flex-grow: 1;
    }

    h1 {
      font-size: 15px;
    }

    form {
      flex: 1 1 0;
    }

    .sides {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
