<script lang="ts">
  import Shape from "./Shape.svelte";
  import { SHORT_WORD, WORD, type Shown } from "../words";

  const { category }: { category: Shown } = $props();
</script>

<span class="painted {category}" role="img" aria-label={WORD[category]}>
  <Shape {category} />{SHORT_WORD[category]}
</span>

<style>
  span {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 4px;
    width: 70px;
    height: calc(var(--touch) * 0.7);
    border-radius: 7px;
    font-size: var(--small);
    font-weight: 750;
  }
</style>
