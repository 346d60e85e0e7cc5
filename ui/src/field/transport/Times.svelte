<script lang="ts">
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";
  import When from "../entry/When.svelte";
  import { departure } from "./trip.svelte";

  const MINUTES = [3, 5, 10, 15, 20, 25, 30, 40, 45, 60, 90, null];

  function choose(eta: number | null): void {
    departure.set({ eta });
    place.back();
  }
</script>

<Sheet title="ETA, and when it left">
  <When label="Left at" at={departure.value.at} change={(at) => departure.set({ at })} />
  <h2>Minutes to the hospital</h2>
  <div role="group" aria-label="ETA">
    {#each MINUTES as minutes (minutes)}
      <button aria-pressed={minutes === departure.value.eta} onclick={() => choose(minutes)}>
        {minutes ?? "None"}
      </button>
    {/each}
  </div>
</Sheet>

<style>
  div {
    display: grid;
    flex-grow: 1;
    grid-template-columns: repeat(3, 1fr);
    gap: var(--gap);
  }

  button {
    font-size: 30px;
  }
</style>
