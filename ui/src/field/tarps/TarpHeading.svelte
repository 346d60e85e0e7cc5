<!-- A tarp's name and number, and what its head count came to. A tap counts again. -->
<script lang="ts">
  import type { HeadCount, Patient, PerTarp } from "../../api/types";
  import { WORD } from "../../parts/words";
  import { time } from "../../state/clock.svelte";
  import { place } from "../place.svelte";
  import { isAmiss, verdictOf, type Tarp } from "./tarps";

  interface Props {
    tarp: Tarp;
    patients: Patient[];
    count: HeadCount | null;
    /** Null until it is known. */
    awaited: PerTarp | null;
  }

  const { tarp, patients, count, awaited }: Props = $props();
  const ready: number = $derived(patients.filter(({ ready }) => ready).length);
  const figures: [number, number] | null = $derived(
    count && (awaited || count.difference[tarp] >= 0) ? [count.difference[tarp], awaited?.[tarp] ?? 0] : null,
  );
</script>

<button onclick={() => place.open({ kind: "head-count" })}>
  <span class="painted one-line {tarp}">
    <b class="shaped">{WORD[tarp]} · {patients.length - ready}</b>
    {ready ? `+ ${ready} ready` : ""}
  </span>
  <small class:differs={figures && isAmiss(...figures)}>
    {#if count}Counted {count.counted[tarp]} at {time(count.at)}{figures
        ? `: ${verdictOf(...figures, true)}`
        : ""}.{:else}Not counted yet. Tap to count.{/if}
  </small>
</button>

<style>
  button {
    display: grid;
    grid-template-rows: 32px 1fr;
    align-items: center;
    width: 100%;
    padding: 0;
    border: 0;
    background: none;
    font-size: var(--small);
    font-weight: 500;
    text-align: left;
  }

  span {
    padding: 0 8px;
    border-radius: 8px;
    line-height: 30px;
  }

  b {
    font-size: 20px;
  }

  small {
    padding: 0 8px;
  }

  .differs {
    color: var(--attention);
    font-weight: 700;
  }
</style>
