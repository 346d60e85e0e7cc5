<script lang="ts">
  import type { PerTarp, Scene } from "../../api/types";
  import { LIVING } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { notes } from "../../state/notes.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";
  import TarpFigure from "../TarpFigure.svelte";

  const { hospital, scene }: { hospital: string; scene: Scene } = $props();
  const draft: string = $derived(`capacity/${scene.id}/${hospital}`);
  const capacity: PerTarp = $derived(notes.get(draft, { immediate: 0, delayed: 0, minor: 0 }));

  async function save(): Promise<void> {
    if (!(await actions.act({ report_capacity: { hospital, ...capacity } }))) return;
    notes.set(draft, null);
    place.back();
  }
</script>

<Sheet title="{hospital} can take">
  <p class="soft">As heard by radio: how many more, beyond the patients already sent its way.</p>
  {#each LIVING as category (category)}
    <TarpFigure
      {category}
      bind:value={() => capacity[category], (count) => notes.set(draft, { ...capacity, [category]: count })}
    />
  {/each}
  {#snippet foot()}<button class="main" onclick={save}>Save capacity</button>{/snippet}
</Sheet>
