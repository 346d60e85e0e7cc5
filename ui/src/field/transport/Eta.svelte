<script lang="ts">
  import Sheet from "../Sheet.svelte";

  const { chosen, done }: { chosen: number | null; done: (minutes: number | null) => void } = $props();
  const MINUTES = [3, 5, 10, 15, 20, 25, 30, 40, 45, 60, 90, null];
</script>

<Sheet title="Minutes to the hospital" back={() => done(chosen)}>
  <div>
    {#each MINUTES as minutes (minutes)}
      <button aria-pressed={minutes === chosen} onclick={() => done(minutes)}>{minutes ?? "None"}</button>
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
