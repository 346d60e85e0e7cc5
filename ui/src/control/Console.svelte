<!-- Everything behind the Control Facility's sign-in, for a desk and a keyboard. Each role gets its own pages. -->
<script lang="ts">
  import type { Component } from "svelte";
  import { ask, signOut } from "../api/station";
  import type { Account, IncidentId, Situation, Summary } from "../api/types";
  import LastAction from "../parts/notices/LastAction.svelte";
  import StationNotes from "../parts/notices/StationNotes.svelte";
  import { counted } from "../parts/words";
  import { actions } from "../state/actions.svelte";
  import { time, timeNow } from "../state/clock.svelte";
  import { live, watched } from "../state/live.svelte";
  import Alarm from "./Alarm.svelte";
  import Receiving from "./hospital/Receiving.svelte";
  import IncidentDesk from "./incident/IncidentDesk.svelte";
  import Incidents from "./incident/Incidents.svelte";
  import Dispatch from "./network/Dispatch.svelte";
  import Field from "./network/Field.svelte";
  import Network from "./network/Network.svelte";
  import Reunification from "./network/Reunification.svelte";
  import Situations from "./network/Situations.svelte";
  import Accounts from "./office/Accounts.svelte";
  import Neighbours from "./office/Neighbours.svelte";
  import Password from "./office/Password.svelte";
  import Plans from "./office/Plans.svelte";
  import Tablets from "./office/Tablets.svelte";
  import { controls } from "./roles";

  const { account }: { account: Account } = $props();
  const pages: [string, Component<Record<string, never>>][] = $derived.by(() => {
    const { role, reunification } = account;
    const all: [string, Component<Record<string, never>>, boolean][] = [
      ["Your hospital", Receiving, role === "hospital"],
      ["Hospitals", Network, controls(account)],
      ["Dispatch", Dispatch, controls(account) || role === "dispatch"],
      ["Overview", Situations, role !== "hospital"],
      ["Reunification", Reunification, reunification],
      ["Field", Field, controls(account)],
      ["Tablets", Tablets, role === "administrator"],
      ["Neighbors", Neighbours, role === "administrator"],
      ["Plans", Plans, role === "administrator"],
      ["Accounts", Accounts, role === "administrator"],
      ["Password", Password, true],
    ];
    return all.flatMap(([name, page, isShown]) => (isShown ? [[name, page]] : []));
  });
  let chosen: string | null = $state(null);
  const page: string | undefined = $derived(chosen ?? (controls(account) ? "incident" : pages[0]?.[0]));
  const Page: Component<Record<string, never>> | undefined = $derived(pages.find(([name]) => name === page)?.[1]);

  const open: Summary[] = $derived(live.board?.open ?? []);
  const waiting: number = $derived(open.reduce((sum, { awaiting_answer }) => sum + awaiting_answer, 0));
  const calling: Summary | undefined = $derived(open.find(({ unseen }) => unseen.length));
  const situations = watched(async () => (controls(account) ? ask("situations", {}) : []));
  const closureOf = ({ id, closed_ahead }: Situation): string => [id, ...closed_ahead].join();
  let closuresSeen: string[] = $state([]);
  const blocked: Situation | undefined = $derived(
    situations.current?.find((one) => one.closed_ahead.length && !closuresSeen.includes(closureOf(one))),
  );
  const title: string = $derived(account.hospital ?? live.board?.control_name ?? "Tarpline");
  /** Set while the operator is looking at a closed incident on purpose. */
  let lookingBack: boolean = $state(false);

  function switchTo(incident: IncidentId): void {
    // Undo must never reach into an incident that is not on screen.
    if (incident !== live.scene?.id) actions.forget();
    void live.choose(incident);
  }

  function show(incident: IncidentId): void {
    [chosen, lookingBack] = ["incident", !open.some(({ id }) => id === incident)];
    switchTo(incident);
  }

  function acknowledge({ id, unseen }: Summary): void {
    show(id);
    void actions.act({ see_requests: { tags: unseen } }, { incident: id });
  }

  // With nothing current on screen, a new incident comes up by itself.
  $effect(() => {
    const isCurrent = open.some(({ id }) => id === live.scene?.id || id === live.incident);
    if (open[0] && !isCurrent && !lookingBack) switchTo(open[0].id);
  });
</script>

<svelte:head><title>{waiting ? `(${waiting}) ` : ""}{title}</title></svelte:head>

<div class="console">
  <header>
    <img src="/icon.svg" alt="" width="36" height="36" />
    <b class="one-line">{title}</b>
    <nav class="wrap grows" aria-label="Pages">
      {#each open as { id, incident, particulars, opened_at, drill, status, awaiting_answer } (id)}
        <button
          aria-current={page === "incident" && live.scene?.id === id ? "page" : undefined}
          onclick={() => show(id)}
        >
          {drill ? "DRILL · " : ""}{incident}{particulars.name ? "" : ` ${time(opened_at)}`}
          {#if awaiting_answer}<mark class="attention">{awaiting_answer} waiting</mark>{/if}
          {#if status === "closed"}<mark class="attention">news after closing</mark>{/if}
        </button>
      {/each}
      {#each [...(controls(account) ? ["Incidents"] : []), ...pages.map(([name]) => name)] as name (name)}
        <button aria-current={page === name ? "page" : undefined} onclick={() => (chosen = name)}>{name}</button>
      {/each}
    </nav>
    <button aria-label="Sign out {account.name}" title={account.name} onclick={signOut}>Sign out</button>
    <time>{timeNow()}</time>
  </header>
  <main class="stack scrolls">
    {#if live.lost}
      <p class="card attention" role="alert">
        <b>The server is not answering.</b> What you see may be old. Trying again…
      </p>
    {/if}
    <StationNotes />
    {#if Page}
      <Page />
    {:else if page === "incident" && live.scene}
      {#key live.scene.id}<IncidentDesk scene={live.scene} />{/key}
    {:else}
      <Incidents {show} />
    {/if}
  </main>
  {#if calling}
    <!-- Below the page, so that it moves nothing that the operator is about to click. -->
    <div class="alarm">
      <Alarm>
        <span class="grows">
          {calling.drill ? "DRILL · " : ""}{calling.incident}: {counted(calling.unseen.length, "new request")} for a destination
        </span>
        <button onclick={() => acknowledge(calling)}>Acknowledge</button>
      </Alarm>
    </div>
  {:else if blocked}
    <div class="alarm">
      <Alarm>
        <span class="grows">
          {blocked.incident}: {blocked.closed_ahead.join(" and ")} closed, with patients on the way
        </span>
        <button
          onclick={() => {
            show(blocked.id);
            closuresSeen = [...closuresSeen, closureOf(blocked)];
          }}
        >
          Show
        </button>
      </Alarm>
    </div>
  {/if}
  {#if controls(account) || account.role === "hospital" || actions.problem}<LastAction />{/if}
</div>

<style>
  .console {
    --touch: 38px;
    --row: 66px;
    position: fixed;
    inset: 0;
    --main-action: 48px;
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
    flex: none;
    padding: 0 5px;
    font-size: 16px;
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

  .alarm {
    padding: 0 14px 6px;
  }

  nav {
    gap: 2px;
  }
</style>
