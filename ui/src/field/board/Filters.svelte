<script lang="ts">
  import { LIVING, WORD } from "../../parts/words";
  import { size } from "../../state/size.svelte";
  import type { Filter } from "./filter.svelte";

  const { filter }: { filter: Filter } = $props();
</script>

{#if filter.isCrowded}
  <div class="spread" role="group" aria-label="Show only">
    <button aria-pressed={filter.chosen === null} onclick={() => filter.choose(null)}>
      All <b>{filter.patients().length}</b>
    </button>
    {#each Object.entries(filter.tests) as [name, test] (name)}
      {@const [category, count] = [LIVING.find((one) => one === name), filter.patients().filter(test).length]}
      <button
        aria-label="{category ? WORD[category] : name} {count}"
        aria-pressed={filter.chosen === name}
        onclick={() => filter.choose(name)}
      >
        {#if category}<span class="painted shaped {category}">
            {size.isPhone ? "" : WORD[category]}
          </span>{:else}{name}{/if}
        <b>{count}</b>
      </button>
    {/each}
  </div>
{/if}

<style>
  div {
    flex: none;
  }

  button {
    display: flex;
    flex-wrap: wrap;
    align-content: center;
    justify-content: center;
    gap: 0 6px;
    padding: 0;
    font-size: var(--small);
    font-weight: 500;
  }

  span {
    padding: 0 5px;
    border-radius: 5px;
  }

  @media (max-width: 600px) {
    button {
      flex-flow: column;
      align-items: center;
    }
  }
</style>
