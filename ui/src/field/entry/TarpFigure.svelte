<!-- One category's line in a head count or a capacity report. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Category } from "../../api/types";
  import Shape from "../../parts/patients/Shape.svelte";
  import { WORD } from "../../parts/words";
  import Stepper from "./Stepper.svelte";

  let { category, value = $bindable(), children }: { category: Category; value: number; children?: Snippet } = $props();
</script>

<div class="card">
  <b class="painted {category}"><Shape {category} />{WORD[category]}</b>
  <Stepper bind:value label={WORD[category]} />
  {#if children}<p>{@render children()}</p>{/if}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 6px;
    max-width: 720px;
    padding: 8px;
  }

  b {
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 0 10px;
    border-radius: var(--radius);
    font-size: 20px;
  }

  p {
    grid-column: span 2;
    min-height: 1.2em;
  }

  @media (max-width: 600px) {
    b {
      padding: 0 4px;
      font-size: 18px;
    }

    p {
      min-height: 2.4em;
      font-size: 16px;
    }
  }
</style>
