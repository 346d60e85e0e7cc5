<script lang="ts">
  import { untrack } from "svelte";
  import { time } from "../../state/clock.svelte";
  import { live } from "../../state/live.svelte";
  import { door, type Arrival } from "./door.svelte";

  const held: Arrival[] = $derived(door.unsaved.filter(({ refusal }) => !refusal));

  $effect(() => {
    if (live.heardAt && !live.lost) void untrack(() => door.retry());
  });
</script>

{#if door.unsaved.length}
  <div class="attention" role="alert" aria-label="Arrivals not saved">
    {#each door.unsaved.filter(({ refusal }) => refusal) as arrival (arrival)}
      <div class="bar">
        <p class="grows"><b>{arrival.words} is not saved.</b> {arrival.refusal}</p>
        <button aria-label="Dismiss {arrival.words}" onclick={() => door.dismiss(arrival)}>Dismiss</button>
      </div>
    {/each}
    {#if held.length}
      <p>
        <b>Not saved yet:</b>
        {held.map(({ words, at }) => `${words} at ${time(at)}`).join("; ")}. Keep this page open: they are saved when
        the server is back.
      </p>
    {/if}
  </div>
{/if}

<style>
  [role="alert"] {
    max-height: 25vh;
    padding: 3px 10px;
    overflow-y: auto;
  }
</style>
