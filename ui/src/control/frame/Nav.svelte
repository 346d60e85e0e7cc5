<!-- The pages, down the side. On a phone the first few are along the foot, and More opens the rest. -->
<script lang="ts">
  import { signOut } from "../../api/station";
  import type { Account, Summary } from "../../api/types";
  import Icon from "../../parts/Icon.svelte";
  import { time } from "../../state/clock.svelte";
  import { live } from "../../state/live.svelte";
  import { size } from "../../state/size.svelte";
  import { kept } from "../down/kept";
  import { shortcut } from "./keys.svelte";
  import type { Page } from "./pages";
  import { FORMS, INCIDENT, place, READINESS } from "./place.svelte";

  interface Props {
    account: Account;
    title: string;
    pages: Page[];
    /** How many reports and actions are owed. */
    due: number;
    current: string | undefined;
    help: () => void;
  }

  const { account, title, pages, due, current, help }: Props = $props();
  const ALONG_THE_FOOT = 3;
  let nav: HTMLElement | undefined = $state();
  let isSpread: boolean = $state(false);
  const isFolded: boolean = $derived(size.isNarrow && !isSpread);
  // A new incident joins at the end.
  const open: Summary[] = $derived([...(live.board?.open ?? [])].reverse());
  const buttons = (): HTMLElement[] => [...(nav?.querySelectorAll("button") ?? [])];

  shortcut("g", "Go to the pages, then ↑ ↓ and Enter", () => {
    (nav?.querySelector<HTMLElement>("[aria-current]") ?? buttons()[0])?.focus();
  });

  function step(key: KeyboardEvent): void {
    const way = { ArrowDown: 1, ArrowUp: -1 }[key.key];
    if (!way || !(key.target instanceof HTMLElement)) return;
    key.preventDefault();
    buttons()[buttons().indexOf(key.target) + way]?.focus();
  }

  function go(name: string): void {
    [place.page, isSpread] = [name, false];
    document.querySelector("main")?.focus();
  }

  async function show({ id }: Summary): Promise<void> {
    isSpread = false;
    await place.showIncident(id);
    place.wanted = "list";
  }
</script>

<nav aria-label="Pages" class:folded={isFolded} bind:this={nav}>
  {#if !isFolded}<b class="title">{title}</b>{/if}
  {#each open.slice(0, isFolded ? ALONG_THE_FOOT : undefined) as one (one.id)}
    {@const name = `${one.drill ? "DRILL · " : ""}${one.incident}${one.particulars.name ? "" : ` ${time(one.opened_at)}`}`}
    <button
      aria-current={current === INCIDENT && live.scene?.id === one.id ? "page" : undefined}
      title={name}
      onclick={() => show(one)}
      onkeydown={step}
    >
      <Icon name="incident" size={18} /><span class="grows one-line">{name}</span>
      {#if one.awaiting_answer}
        <mark class="attention">{one.awaiting_answer}<span class="unseen">&nbsp;waiting</span></mark>
      {:else if one.status === "closed"}
        <mark class="attention">News<span class="unseen">&nbsp;after closing</span></mark>
      {/if}
    </button>
  {/each}
  {#each pages.slice(0, isFolded ? Math.max(0, ALONG_THE_FOOT - open.length) : undefined) as { name, icon }, number (name)}
    {#if !icon && pages[number - 1]?.icon}<small>Settings</small>{/if}
    <button aria-current={current === name ? "page" : undefined} onclick={() => go(name)} onkeydown={step}>
      {#if icon}<Icon name={icon} size={18} />{/if}<span class="one-line">{name}</span>
      {#if due && name === (account.hospital ? FORMS : READINESS)}
        <mark class="attention">{due}<span class="unseen">&nbsp;owed</span></mark>
      {/if}
    </button>
  {/each}
  {#if size.isNarrow}
    <button aria-expanded={isSpread} onclick={() => (isSpread = !isSpread)}>
      <Icon name={isSpread ? "clear" : "more"} size={18} />{isSpread ? "Close" : "More"}
    </button>
  {:else}
    <button class="last" onclick={help} onkeydown={step}><Icon name="keys" size={18} />Keys</button>
  {/if}
  {#if !isFolded}
    <button aria-label="Sign out {account.name}" onclick={() => (kept.forget(), signOut())} onkeydown={step}>
      <Icon name="person" size={18} /><span class="one-line">Sign out<br /><small>{account.name}</small></span>
    </button>
  {/if}
</nav>

<style>
  nav {
    display: flex;
    flex-direction: column;
    grid-area: nav;
    padding: 6px;
    overflow-y: auto;
    color: var(--on-bar);
    background: var(--bar);
  }

  nav > * {
    flex: none;
  }

  .title {
    padding: 6px 6px 10px;
    font-size: 17px;
    overflow-wrap: anywhere;
  }

  small {
    color: var(--on-bar-soft);
  }

  nav > small {
    margin: 10px 6px 2px;
    padding-top: 8px;
    border-top: 1px solid var(--soft);
    font-weight: 700;
  }

  nav button {
    position: relative;
    display: flex;
    align-items: center;
    gap: 5px;
    padding: 0 6px;
    border: 0;
    background: none;
    font-weight: 500;
    text-align: left;
  }

  nav button[aria-current] {
    color: var(--ink);
    background: var(--card);
    font-weight: 700;
  }

  button:focus-visible {
    outline-color: var(--on-bar-soft);
  }

  .last {
    margin-top: auto;
  }

  @media (max-width: 900px) {
    nav:not(.folded) {
      position: absolute;
      inset: 0;
      z-index: 3;
      grid-area: auto;
    }

    .folded {
      flex-direction: row;
      padding: 2px;
    }

    nav.folded button {
      flex: 1 1 0;
      flex-direction: column;
      justify-content: center;
      gap: 0;
    }

    .folded span {
      flex: none;
      max-width: 100%;
    }

    .folded mark {
      position: absolute;
      top: 2px;
      right: 2px;
    }
  }
</style>
