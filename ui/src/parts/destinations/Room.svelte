<!-- A hospital's room left in each category. -->
<script lang="ts">
  import type { PerTarp } from "../../api/types";
  import Shape from "../patients/Shape.svelte";
  import { LIVING, signed, WORD } from "../words";

  const { left }: { left: PerTarp } = $props();
</script>

<span class="room">
  {#each LIVING as category (category)}
    {@const count = left[category]}
    <span class="painted {category}" class:over={count < 0} role="img" aria-label="{count} {WORD[category]}">
      <Shape {category} />{count < 0 ? signed(count) : count}
    </span>
  {/each}
</span>

<style>
  .room {
    display: inline-flex;
    flex: none;
    gap: 4px;
  }

  .painted {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 4px;
    min-width: 44px;
    padding: 0 4px;
    border-width: 1px;
    border-radius: 5px;
    font-size: var(--small);
    font-weight: 700;
  }

  .over {
    outline: 3px solid var(--attention);
  }
</style>
