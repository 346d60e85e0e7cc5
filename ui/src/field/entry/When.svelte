<!-- The time of something that is entered late. Null is now. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Timestamp } from "../../api/types";
  import { time } from "../../state/clock.svelte";

  const { label, at, change }: { label: string; at: Timestamp | null; change: (at: Timestamp | null) => void } =
    $props();
  const MINUTES = [1, 5, 10];
  const earlier = (minutes: number): void => change((at ?? Date.now()) - minutes * 60_000);

  /** While the box has the focus: what is in it, and the time to go back to if that cannot be read. */
  let typing: { text: string; before: Timestamp | null } | null = $state(null);
  let reading: Promise<void> | null = null;
  const shown: string = $derived(at === null ? "" : time(at));

  function type(text: string): void {
    const { before } = (typing = { text, before: typing ? typing.before : at });
    const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
    const own: Promise<void> = ask("read_time", { text, zone })
      .catch((): Timestamp | null => before)
      .then((read): void => {
        if (reading !== own) return;
        reading = null;
        change(read);
      });
    reading = own;
  }

  /** A tap on Save must not overtake the time that was typed just before it. */
  function waitForTime(event: MouseEvent): void {
    const button = (event.target as Element).closest("button");
    if (!reading || !button || event.defaultPrevented) return;
    event.stopImmediatePropagation();
    void reading.then((): void => button.click());
  }
</script>

<svelte:window onclickcapture={waitForTime} />

<div role="group" aria-label={label}>
  <label>
    {label}
    <input
      inputmode="numeric"
      placeholder="Now"
      value={typing?.text ?? shown}
      onfocus={(event) => event.currentTarget.select()}
      oninput={(event) => type(event.currentTarget.value)}
      onblur={() => (typing = null)}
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
    grid-template-columns: minmax(84px, 1.4fr) repeat(4, 1fr);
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
