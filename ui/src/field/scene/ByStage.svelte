<script lang="ts">
  import type { Counts } from "../../api/types";
  import Shape from "../../parts/patients/Shape.svelte";
  import { CATEGORIES, SHORT_WORD, type Shown } from "../../parts/words";

  const { stages }: { stages: [string, Counts][] } = $props();
  const columns: Shown[] = $derived(
    stages.some(([, counts]) => counts.not_assessed) ? [...CATEGORIES, "not_assessed"] : CATEGORIES,
  );
</script>

<div class="card">
  <table aria-label="Patients by category and stage">
    <thead>
      <tr>
        <th><h2>Where</h2></th>
        {#each columns as category (category)}
          <th><span class="painted {category}"><Shape {category} />{SHORT_WORD[category]}</span></th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each stages as [stage, counts] (stage)}
        <tr>
          <th scope="row">{stage}</th>
          {#each columns as category (category)}<td class:soft={!counts[category]}>{counts[category]}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  table {
    width: 100%;
    height: 100%;
    border-spacing: 0;
  }

  th {
    padding: 2px 1px;
    font-size: 16px;
    font-weight: 600;
    text-align: left;
  }

  span {
    display: grid;
    justify-items: center;
    padding: 4px 2px 0;
    border-width: 1px;
    border-radius: 5px;
  }

  tbody :is(th, td) {
    height: 44px;
    border-top: 1px solid var(--line);
  }

  td {
    text-align: center;
  }

  td:not(.soft) {
    font-size: 22px;
    font-weight: 750;
  }
</style>
