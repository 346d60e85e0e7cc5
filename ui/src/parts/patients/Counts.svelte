<script lang="ts">
  import type { Counts } from "../../api/types";
  import Shape from "./Shape.svelte";
  import { CATEGORIES, SHORT_WORD, WORD, type Shown } from "../words";

  const { counts }: { counts: Counts } = $props();
  const shown: Shown[] = $derived(counts.not_assessed ? [...CATEGORIES, "not_assessed"] : CATEGORIES);
</script>

<ul aria-label="Patients by category" class:crowded={shown.length > 4}>
  {#each shown as category (category)}
    <li class="painted {category}" aria-label="{counts[category]} {WORD[category]}">
      <b>{counts[category]}</b>
      <span class="long"><Shape {category} />{WORD[category]}</span>
      <span class="short"><Shape {category} />{SHORT_WORD[category]}</span>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: flex;
    gap: 6px;
  }

  li {
    display: grid;
    flex: 1 1 auto;
    justify-items: center;
    padding: 2px 9px;
    border-color: var(--on-bar);
    border-radius: 8px;
    line-height: 1.1;
    white-space: nowrap;
  }

  b {
    font-size: 28px;
  }

  span {
    display: flex;
    align-items: center;
    gap: 4px;
    font-size: 16px;
    font-weight: 650;
  }

  .short,
  .crowded .long {
    display: none;
  }

  .crowded .short {
    display: flex;
  }

  @media (max-width: 600px) {
    ul {
      gap: 4px;
    }

    li {
      padding: 1px 2px;
    }

    b {
      font-size: 20px;
    }

    .long {
      display: none;
    }

    .short {
      display: flex;
    }
  }
</style>
