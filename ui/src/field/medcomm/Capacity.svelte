<script lang="ts">
  import type { PerTarp } from "../../api/types";
  import { LIVING } from "../../parts/words";
  import { Draft } from "../../state/draft.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";
  import TarpFigure from "../TarpFigure.svelte";

  const { hospital }: { hospital: string } = $props();
  const draft = new Draft<PerTarp>(
    () => `capacity/${hospital}`,
    () => ({ immediate: 0, delayed: 0, minor: 0 }),
  );
</script>

<Sheet title="{hospital} can take">
  <p class="soft">As heard by radio: how many more, beyond the patients already sent its way.</p>
  {#each LIVING as category (category)}
    <TarpFigure {category} bind:value={() => draft.value[category], (count) => draft.set({ [category]: count })} />
  {/each}
  {#snippet foot()}
    <button class="main" onclick={() => place.save({ report_capacity: { hospital, ...draft.value } }, draft)}>
      Save capacity
    </button>
  {/snippet}
</Sheet>
