<!-- One hospital: patients sent, against what it had said that it could take. -->
<script lang="ts">
  import type { Load } from "../api/types";

  const { load, step }: { load: Load; step: number } = $props();
  const top: number = $derived(1.1 * Math.max(1, ...load.steps.flatMap(([sent, capacity]) => [sent, capacity ?? 0])));
  const [sent, capacity] = $derived(load.steps[step] ?? [0, null]);
  const words: string = $derived(capacity === null ? `${sent} sent, no report` : `${sent} of ${capacity}`);
  const area: string = $derived(`M0 ${top}${load.steps.map(([sent]) => `V${top - sent}h1`).join("")}V${top}z`);
  const limit: string = $derived(
    load.steps.map(([, capacity], place) => (capacity === null ? "" : `M${place} ${top - capacity}h1`)).join(""),
  );
</script>

<figure class="card" class:attention={capacity !== null && sent > capacity}>
  <figcaption><b>{load.hospital}</b> {words}{capacity !== null && sent > capacity ? ", over" : ""}</figcaption>
  <svg viewBox="0 0 {load.steps.length} {top}" preserveAspectRatio="none" aria-hidden="true">
    <path class="sent" d={area} />
    <path class="limit" d={limit} />
    <path class="moment" d="M{step + 0.5} 0V{top}" />
  </svg>
</figure>

<style>
  svg {
    display: block;
    width: 100%;
    height: 70px;
  }

  path {
    fill: none;
    stroke: var(--ink);
    vector-effect: non-scaling-stroke;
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
