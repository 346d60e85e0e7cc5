<script lang="ts">
  import type { Nature, Scene } from "../../api/types";
  import { counted } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { dayAndTime } from "../../state/clock.svelte";
  import { notes } from "../../state/notes.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  type Draft = { name?: string; location?: string; nature?: Nature };

  const { scene }: { scene: Scene } = $props();
  const NATURES: [Nature, string][] = [
    ["trauma", "Trauma"],
    ["medical", "Medical"],
    ["hazmat", "Hazmat"],
  ];
  const name: string = $derived(`incident/${scene.id}`);
  const draft: Draft = $derived(notes.get(name, {}));
  const shown: Scene["particulars"] = $derived({ ...scene.particulars, ...draft });
  const change = (fields: Draft): void => notes.set(name, { ...draft, ...fields });

  async function save(): Promise<void> {
    if (!(await actions.act({ describe_incident: draft }))) return;
    notes.set(name, null);
    place.back();
  }
</script>

<Sheet title="This incident">
  <label>Name<input autocomplete="off" bind:value={() => shown.name ?? "", (name) => change({ name })} /></label>
  <label>
    Location<input autocomplete="off" bind:value={() => shown.location ?? "", (location) => change({ location })} />
  </label>
  <div class="spread" role="group" aria-label="Nature">
    {#each NATURES as [nature, word] (nature)}
      <button aria-pressed={shown.nature === nature} onclick={() => change({ nature })}>{word}</button>
    {/each}
  </div>
  <p class="soft">Began {dayAndTime(scene.opened_at)} · {counted(scene.on_scene, "patient")} still on scene</p>
  <div class="wrap">
    {#if scene.status === "open"}
      <button onclick={() => actions.act({ close_incident: {} })}>Close the incident</button>
    {:else}
      <button onclick={() => actions.act({ reopen_incident: {} })}>Reopen the incident</button>
    {/if}
    {#each scene.merged as from, place (from)}
      <button onclick={() => actions.act({ separate_incident: { from } })}>Separate merged incident {place + 1}</button>
    {/each}
  </div>
  {#snippet foot()}<button class="main" onclick={save}>Save</button>{/snippet}
</Sheet>
