<!-- A list's search and filters. Its height never changes, so the rows below stay put. -->
<script lang="ts" generics="Item">
  import type { Snippet } from "svelte";
  import type { Listing } from "./listing.svelte";

  interface Props {
    listing: Listing<Item>;
    label: string;
    hasSearch: boolean;
    /** Takes the keyboard from the search down to the rows. */
    enter: (key: KeyboardEvent) => void;
    children?: Snippet;
  }

  const { listing, label, hasSearch, enter, children }: Props = $props();
</script>

<div class="bar on-screen">
  {#if hasSearch}
    <input
      type="search"
      aria-label="Search {label}"
      placeholder="Search"
      autocomplete="off"
      bind:value={() => listing.search, (text) => listing.find(text)}
      onkeydown={enter}
    />
  {/if}
  {#each Object.keys(listing.rules.filters ?? {}) as filter (filter)}
    <button aria-pressed={listing.filter === filter} onclick={() => listing.toggle(filter)}>{filter}</button>
  {/each}
  <span class="grows"></span>
  {@render children?.()}
</div>

<style>
  .bar {
    gap: 4px;
    height: var(--touch);
  }

  input {
    flex: 0 1 220px;
    min-width: 72px;
    border-color: var(--line);
  }

  button {
    padding-inline: 7px;
  }

  button[aria-pressed="false"] {
    border-color: var(--line);
    font-weight: 500;
  }
</style>
