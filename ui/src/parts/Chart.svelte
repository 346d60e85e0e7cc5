<!-- Patients on scene over time, stacked with the most urgent at the bottom. -->
<script lang="ts">
  import type { Counts, Timestamp } from "../api/types";
  import Shape from "./patients/Shape.svelte";
  import { CATEGORIES, SHORT_WORD, type Shown } from "./words";
  import { time } from "../state/clock.svelte";

  /** `marked` is a step to point out. Without one the figures are the last step's. */
  const { steps, marked }: { steps: [Timestamp, Counts][]; marked?: number } = $props();
  const LAYERS: Shown[] = [...CATEGORIES, "not_assessed"];
  const upTo = (counts: Counts, layer: number): number =>
    LAYERS.slice(0, layer + 1).reduce((sum, one) => sum + counts[one], 0);
  const peak: number = $derived(Math.max(0, ...steps.map(([, counts]) => upTo(counts, LAYERS.length))));
  const top: number = $derived(Math.max(2, Math.ceil(peak / 2) * 2));
  const now: Counts | undefined = $derived(steps.at(marked ?? -1)?.[1]);
  const outline = (layer: number): string =>
    `M0 ${top}${steps.map(([, counts]) => `V${top - upTo(counts, layer)}h1`).join("")}V${top}z`;
</script>

<figure class="card stack">
  <h2>On scene, over time</h2>
  <div class="plot">
    <div class="scale soft" aria-hidden="true"><span>{top}</span><span>{top / 2}</span><span>0</span></div>
    <svg
      viewBox="0 0 {steps.length} {top}"
      preserveAspectRatio="none"
      role="img"
      aria-label="At most {peak} on scene, and {now ? upTo(now, LAYERS.length) : 0} now"
    >
      <path class="rule" d="M0 0H{steps.length}M0 {top / 2}H{steps.length}" />
      {#each [...LAYERS.entries()].reverse() as [layer, category] (category)}<path
          class={category}
          d={outline(layer)}
        />{/each}
      {#if marked !== undefined}<path class="moment" d="M{marked + 0.5} 0V{top}" />{/if}
    </svg>
    <div class="times soft">
      <span>{time(steps[0]?.[0] ?? null)}</span><span>{time(steps.at(-1)?.[0] ?? null)}</span>
    </div>
  </div>
  <figcaption class="spread">
    {#each CATEGORIES as category (category)}
      <span class="painted {category}"><Shape {category} />{SHORT_WORD[category]} {now?.[category]}</span>
    {/each}
  </figcaption>
</figure>

<style>
  .plot {
    display: grid;
    flex: 1 1 auto;
    grid-template: "scale plot" minmax(180px, 1fr) ". times" auto / auto 1fr;
    gap: 2px 6px;
    padding-top: 8px;
  }

  .scale,
  .times {
    display: flex;
    justify-content: space-between;
  }

  .scale {
    flex-direction: column;
    margin: -10px 0;
    text-align: right;
  }

  .times {
    grid-area: times;
  }

  svg {
    width: 100%;
    height: 0;
    min-height: 100%;
  }

  path {
    fill: var(--category);
    stroke: var(--edge);
    vector-effect: non-scaling-stroke;
  }

  .moment {
    stroke: var(--ink);
    stroke-width: 3;
  }

  .rule {
    stroke: var(--line);
  }

  figcaption {
    gap: 4px;
  }

  figcaption span {
    display: flex;
    flex: 1 1 auto;
    align-items: center;
    justify-content: center;
    gap: 3px;
    border-width: 1px;
    border-radius: 5px;
    font-size: 16px;
    font-weight: 650;
  }
</style>
