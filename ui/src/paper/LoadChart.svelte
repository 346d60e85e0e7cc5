<!-- One hospital: patients sent in each category, against what it had said that it could take. -->
<script lang="ts">
  import type { CategoryLoad, HospitalLoad } from "../api/types";
  import { WORD } from "../parts/words";

  const { load, step }: { load: HospitalLoad; step: number } = $props();
  const now: CategoryLoad[] = $derived(load.steps[step] ?? []);

  function wordsOf({ sent, capacity, is_over }: CategoryLoad): string {
    return capacity === null ? `${sent} sent, no report` : `${sent} of ${capacity}${is_over ? ", over" : ""}`;
  }
</script>

<figure class="card" class:attention={now.some(({ is_over }) => is_over)}>
  <figcaption>
    <b>{load.hospital}</b>
    {#if load.peak.is_over}<small>
        at worst {load.peak.sent} of {load.peak.capacity}
        {WORD[load.peak.category]}
      </small>{/if}
  </figcaption>
  {#each now as own, tier (own.category)}
    {@const steps = load.steps.flatMap((all) => all[tier] ?? [])}
    {@const top = 1.1 * Math.max(1, ...steps.flatMap(({ sent, capacity }) => [sent, capacity ?? 0]))}
    {@const limits = steps.map(({ capacity }, place) => (capacity === null ? "" : `M${place} ${top - capacity}h1`))}
    <p class:over={own.is_over}>{WORD[own.category]} {wordsOf(own)}</p>
    <svg viewBox="0 0 {steps.length} {top}" preserveAspectRatio="none" aria-hidden="true">
      <path class="sent" d="M0 {top}{steps.map(({ sent }) => `V${top - sent}h1`).join('')}V{top}z" />
      <path class="limit" d={limits.join("")} />
      <path class="moment" d="M{step + 0.5} 0V{top}" />
    </svg>
  {/each}
</figure>

<style>
  svg {
    display: block;
    width: 100%;
    height: 36px;
  }

  path {
    fill: none;
    stroke: var(--ink);
    vector-effect: non-scaling-stroke;
  }

  p {
    margin-top: 6px;
  }

  .over {
    font-weight: bold;
  }

  .sent {
    fill: var(--line);
  }

  .limit {
    stroke-width: 4;
  }

  .moment {
    stroke-dasharray: 3 3;
  }
</style>
