<!-- The four categories, always in the same places. -->
<script lang="ts">
  import type { Category } from "../../api/types";
  import Shape from "../../parts/patients/Shape.svelte";
  import { CATEGORIES, WORD } from "../../parts/words";

  const { choose, advised }: { choose: (category: Category) => void; advised?: Category } = $props();
</script>

<div class="colors" role="group" aria-label="Category">
  {#each CATEGORIES as category (category)}
    <button class="painted {category}" class:advised={category === advised} onclick={() => choose(category)}>
      <Shape {category} />{WORD[category]}
    </button>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template: repeat(2, minmax(136px, 1fr)) / 1fr 1fr;
    flex-grow: 1;
    gap: var(--gap);
  }

  button {
    display: grid;
    place-content: center;
    place-items: center;
    gap: 0.3em;
    padding: 0;
    font-size: clamp(24px, 2.8vw, 36px);
    font-weight: 800;
    text-transform: uppercase;
  }

  button :global(i) {
    font-size: 1.4em;
  }

  .advised {
    box-shadow:
      inset 0 0 0 6px var(--card),
      inset 0 0 0 12px var(--ink);
  }

  @media (orientation: portrait) {
    button {
      font-size: clamp(24px, 5vw, 36px);
    }
  }
</style>
