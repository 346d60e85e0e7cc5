<!-- The time of something that is entered late. Null is now. -->
<script lang="ts">
  import type { Timestamp } from "../api/types";
  import { time } from "../state/clock.svelte";
  import { lastTimeItWas } from "./typed-time";

  const { label, at, change }: { label: string; at: Timestamp | null; change: (at: Timestamp | null) => void } =
    $props();
  const MINUTES = [1, 5, 10];
  const earlier = (minutes: number): void => change((at ?? Date.now()) - minutes * 60_000);

  function type(event: Event & { currentTarget: HTMLInputElement }): void {
    const typed = lastTimeItWas(event.currentTarget.value);
    if (typed !== null) change(typed);
  }
</script>

<div role="group" aria-label={label}>
  <label>
    {label}
    <input
      inputmode="numeric"
      placeholder="Now"
      value={at === null ? "" : time(at)}
      onfocus={(event) => event.currentTarget.select()}
      oninput={type}
      onblur={(event) => (event.currentTarget.value = at === null ? "" : time(at))}
    />
  </label>
  {#each MINUTES as minutes (minutes)}
    <button data-repeats onclick={() => earlier(minutes)}>−{minutes} min</button>
  {/each}
  <button aria-pressed={at === null} onclick={() => change(null)}>Now</button>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(92px, 1.4fr) repeat(4, 1fr);
    align-items: end;
    gap: 6px;
  }

  label {
    white-space: nowrap;
  }

  button {
    padding: 0 2px;
  }
</style>
