<!-- A tarp's name and number, and what its head count came to. A tap counts again. -->
<script lang="ts">
  import type { HeadCount, Patient, TarpFinding } from "../../api/types";
  import { WORD } from "../../parts/words";
  import { time } from "../../state/clock.svelte";
  import { place } from "../place.svelte";
  import type { Tarp } from "./tarps";

  interface Props {
    tarp: Tarp;
    patients: Patient[];
    count: HeadCount | null;
    finding: TarpFinding | undefined;
  }

  const { tarp, patients, count, finding }: Props = $props();
  const ready: number = $derived(patients.filter(({ ready }) => ready).length);
</script>

<button onclick={() => place.open({ kind: "head-count" })}>
  <span class="painted one-line {tarp}">
    <b class="shaped">{WORD[tarp]} · {patients.length - ready}</b>
    {ready ? `+ ${ready} ready` : ""}
  </span>
  <small class:differs={finding?.is_amiss}>
    {#if count}Counted {count.counted[tarp]} at {time(count.at)}{finding ? `: ${finding.words}` : ""}.{:else}Not counted
      yet. Tap to count.{/if}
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
