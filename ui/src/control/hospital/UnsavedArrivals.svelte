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
    {#if held.length}<p>Keep this page open. These are saved when the server is back.</p>{/if}
    {#each held as arrival (arrival)}
      <div class="bar">
        <p class="grows"><b>Not saved yet:</b> {arrival.words} at {time(arrival.at)}</p>
        <button
          class="plain on-screen"
          aria-label="Take back {arrival.words}"
          disabled={door.resending === arrival}
          onclick={() => door.dismiss(arrival)}
        >
          <u>Take back</u>
        </button>
      </div>
    {/each}
  </div>
{/if}

<style>
  [role="alert"] {
    max-height: 25vh;
    padding: 3px 10px;
    overflow-y: auto;
  }
</style>
