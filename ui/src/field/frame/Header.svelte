<script lang="ts">
  import type { Counts as Figures } from "../../api/types";
  import Icon from "../../parts/Icon.svelte";
  import Counts from "../../parts/patients/Counts.svelte";
  import { timeNow } from "../../state/clock.svelte";
  import { live } from "../../state/live.svelte";
  import { size } from "../../state/size.svelte";
  import { linkInWords } from "../link/link-words";
  import { place } from "../place.svelte";
  import NewMessages from "./NewMessages.svelte";

  const link: [string, string] = $derived(
    live.lost || !live.board ? ["Tarpline stopped", "Nothing can be saved"] : linkInWords(live.board),
  );
  const lines: string[] = $derived(size.isPhone ? link[0].split(" · ") : link);
  const isTroubled: boolean = $derived(
    live.lost || !!live.board?.link.trouble || !!live.board?.unreadable || !!live.board?.forks,
  );
  const isLinked: boolean = $derived(!live.lost && (live.board?.link.state === "linked" || !!live.board?.link.nearby));

  const onScene: Figures = $derived.by(() => {
    const counts = { immediate: 0, delayed: 0, minor: 0, deceased: 0, not_assessed: 0 };
    for (const { stage, category } of live.patients) if (stage === "on_scene") counts[category] += 1;
    return counts;
  });
</script>

<header>
  {#if live.scene}
    {@const { incident, drill, status, total, on_scene, counts, level, alerts, reminders } = live.scene}
    {@const toCheck = alerts.length + reminders.length}
    <button class="incident" onclick={() => place.open({ kind: "incident" })}>
      <b class="one-line">
        {#if drill}<mark>DRILL</mark>{/if}
        {#if live.board?.is_guest}<mark>GUEST</mark>{/if}
        {#if status === "closed"}<mark>CLOSED</mark>{/if}
        {incident}
      </b>
      <small class="one-line">{on_scene} of {total} on scene{level && !size.isPhone ? ` · ${level.name}` : ""}</small>
    </button>
    <NewMessages />
    {#if toCheck}
      <button class="check attention" onclick={() => place.open({ kind: "alerts" })}>
        {toCheck} <span>to check</span>
      </button>
    {/if}
    <div class="counts"><Counts counts={onScene} among={counts} /></div>
  {:else}
    <p class="incident"><b>Tarpline</b><small>No incident yet</small></p>
  {/if}
  <button
    class="link"
    class:attention={isTroubled}
    aria-label="Link: {link.join('. ')}"
    onclick={() => place.open({ kind: "link" })}
  >
    {#if !size.isPhone}<Icon name={isLinked ? "linked" : "unlinked"} />{/if}
    <span>
      <b>{lines[0]}</b>
      {#if lines[1]}<small class="one-line">{lines[1]}</small>{/if}
    </span>
  </button>
  <time>{timeNow()}</time>
</header>

<style>
  header {
    display: grid;
    grid-area: header;
    grid-template: "incident messages check counts link clock" / minmax(0, 1fr) auto auto auto auto auto;
    align-items: center;
    padding: 2px 14px;
    color: var(--on-bar);
  }

  :not(.attention) > span > small,
  .incident small {
    color: var(--on-bar-soft);
  }

  small {
    font-weight: 400;
  }

  mark {
    margin-right: 2px;
    padding: 0 4px;
    border-radius: 4px;
    color: var(--bar);
    background: var(--on-bar);
    font-size: var(--small);
  }

  .incident {
    display: grid;
    grid-area: incident;
    align-content: center;
    padding: 0;
    border: 0;
    background: none;
    text-align: left;
  }

  .incident b {
    font-size: 20px;
  }

  .check {
    display: grid;
    grid-area: check;
    align-content: center;
    margin: 0 8px;
    padding: 0 8px;
    font-size: var(--large);
  }

  .check span {
    font-size: var(--small);
  }

  .counts {
    grid-area: counts;
  }

  .link {
    display: flex;
    grid-area: link;
    align-items: center;
    gap: 8px;
    width: 250px;
    margin: 0 8px;
    padding: 0 6px;
    font-size: var(--small);
    text-align: left;
  }

  .link:not(.attention) {
    border-color: transparent;
    background: none;
  }

  .link span {
    display: grid;
  }

  time {
    grid-area: clock;
    font-size: 26px;
    font-weight: 700;
  }

  @media (max-width: 1100px) {
    header {
      grid-template:
        "incident messages check link clock" "counts counts counts counts counts" / minmax(0, 1fr)
        auto auto auto auto;
    }

    .counts {
      padding-bottom: 4px;
    }
  }

  @media (max-width: 600px) {
    header {
      padding: 0 4px;
    }

    .incident b,
    time {
      font-size: 17px;
    }

    .check {
      display: block;
      width: var(--touch);
      margin: 0 0 0 2px;
      padding: 0;
      font-size: var(--small);
    }

    .link {
      width: 100px;
      margin: 0 2px;
      padding: 0 2px;
    }

    .counts {
      padding-bottom: 3px;
    }
  }
</style>
