<!-- The Control Facility's console, for a desk and a keyboard. -->
<script lang="ts">
  import { ask, signOut } from "../api/station";
  import type { IncidentId, Summary } from "../api/types";
  import SavedBar from "../parts/SavedBar.svelte";
  import StationNotes from "../parts/StationNotes.svelte";
  import { counted } from "../parts/words";
  import { actions } from "../state/actions.svelte";
  import { dayAndTime, timeNow } from "../state/clock.svelte";
  import { live, watched } from "../state/live.svelte";
  import IncidentDesk from "./IncidentDesk.svelte";
  import Plans from "./Plans.svelte";
  import Tablets from "./Tablets.svelte";

  const { account }: { account: string } = $props();
  let page: "incident" | "tablets" | "plans" | "closed" = $state("incident");
  const open: Summary[] = $derived(live.board?.open ?? []);
  const waiting: number = $derived(open.reduce((sum, { awaiting_answer }) => sum + awaiting_answer, 0));
  const all = watched(async () => (page === "closed" ? ask("incidents", {}) : null));

  /** Set while the operator is looking at a closed incident on purpose. */
  let lookingBack: boolean = $state(false);

  function show(incident: IncidentId): void {
    [page, lookingBack] = ["incident", !open.some(({ id }) => id === incident)];
    actions.forget();
    void live.choose(incident);
  }

  // With nothing open on screen, a new incident comes up by itself.
  $effect(() => {
    if (open[0] && live.scene?.status !== "open" && !lookingBack && live.incident !== open[0].id)
      void live.choose(open[0].id);
  });
</script>

<svelte:head><title>{waiting ? `(${waiting}) ` : ""}{live.controlName} · Tarpline</title></svelte:head>

<div class="console">
  <header>
    <img src="/icon.svg" alt="" width="36" height="36" />
    <b class="one-line">{live.controlName}</b>
    <nav class="wrap grows" aria-label="Pages">
      {#each open as { id, incident, drill, awaiting_answer } (id)}
        <button
          aria-current={page === "incident" && live.scene?.id === id ? "page" : undefined}
          onclick={() => show(id)}
        >
          {drill ? "DRILL · " : ""}{incident}
          {#if awaiting_answer}<mark class="attention">{awaiting_answer} waiting</mark>{/if}
        </button>
      {/each}
      <button aria-current={page === "closed" ? "page" : undefined} onclick={() => (page = "closed")}>
        Closed incidents
      </button>
      <button aria-current={page === "tablets" ? "page" : undefined} onclick={() => (page = "tablets")}>Tablets</button>
      <button aria-current={page === "plans" ? "page" : undefined} onclick={() => (page = "plans")}>Plans</button>
    </nav>
    <button onclick={signOut}>Sign out {account}</button>
    <time>{timeNow()}</time>
  </header>
  <main class="stack scrolls">
    {#if live.lost}
      <p class="card attention" role="alert">
        <b>The server is not answering.</b> What you see may be old. Trying again…
      </p>
    {/if}
    <StationNotes />
    {#if page === "tablets"}
      <Tablets />
    {:else if page === "plans"}
      <Plans />
    {:else if page === "closed"}
      <h1>Closed incidents</h1>
      {#each all.current?.filter(({ status }) => status === "closed") ?? [] as { id, incident, drill, total, opened_at } (id)}
        <button class="choice" onclick={() => show(id)}>
          <b>{drill ? "DRILL · " : ""}{incident}</b><small>
            {counted(total, "patient")} · began {dayAndTime(opened_at)}
          </small>
        </button>
      {:else}
        <p class="soft">None yet.</p>
      {/each}
    {:else if live.scene}
      {#key live.scene.id}<IncidentDesk scene={live.scene} />{/key}
    {:else}
      <div class="card stack quiet">
        <h1>No incident is open</h1>
        <p>When a tablet starts one and has a link, it appears here by itself.</p>
        <button onclick={() => (page = "tablets")}>Enrol a tablet</button>
      </div>
    {/if}
  </main>
  <SavedBar />
</div>

<style>
  .console {
    --touch: 38px;
    --row: 66px;
    position: fixed;
    inset: 0;
    display: flex;
    flex-direction: column;
    font-size: 16px;
  }

  header {
    display: flex;
    align-items: center;
    gap: 12px;
    padding: 8px 14px;
    color: var(--on-bar);
    background: var(--bar);
  }

  header > b,
  time {
    font-size: 22px;
    font-weight: 700;
  }

  header button {
    border-color: transparent;
    background: none;
  }

  header button[aria-current] {
    color: var(--ink);
    background: var(--card);
  }

  header :focus-visible {
    outline-color: var(--on-bar-soft);
  }

  mark {
    margin-left: 4px;
    padding: 1px 6px;
    border-radius: 5px;
  }

  main {
    flex: 1;
    padding: 12px 14px;
  }

  .quiet {
    align-items: center;
    margin: 12vh auto;
    padding: 32px;
  }
</style>
