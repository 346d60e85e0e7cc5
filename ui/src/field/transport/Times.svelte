<script lang="ts">
  import Sheet from "../Sheet.svelte";
  import When from "../When.svelte";
  import { departure } from "./departure.svelte";

  const { done }: { done: () => void } = $props();
  const MINUTES = [3, 5, 10, 15, 20, 25, 30, 40, 45, 60, 90, null];

  function choose(eta: number | null): void {
    departure.set({ eta });
    done();
  }
</script>

<Sheet title="Times" back={done}>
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
