<script lang="ts">
  import { locate } from "../../api/station";
  import type { Nature, Scene, Summary } from "../../api/types";
  import { HAZARDS, NATURES } from "../../api/words";
  import { optionsOf } from "../../parts/controls/options";
  import Choices from "../../parts/controls/Choices.svelte";
  import Outcome from "../../parts/notices/Outcome.svelte";
  import TextField from "../../parts/controls/TextField.svelte";
  import { counted } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { Attempt } from "../../state/attempt.svelte";
  import { dayAndTime } from "../../state/clock.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { live } from "../../state/live.svelte";
  import { wholeNumbers } from "../entry/figures";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const { scene }: { scene: Scene } = $props();
  const draft = new Draft<{ name?: string; location?: string; nature?: Nature; estimate?: string }>(
    () => "incident",
    () => ({}),
  );
  const shown = $derived({ ...scene.particulars, estimate: scene.particulars.estimate?.toString(), ...draft.value });
  const others: Summary[] = $derived(
    live.board?.open.filter(({ id, status }) => id !== scene.id && status === "open") ?? [],
  );

  const locating = new Attempt();
  async function markPlace(): Promise<void> {
    const incident = live.incident;
    const [lat, lon] = await locate().catch(({ message }: Error): never => {
      throw new Error(`${message} Type the address: Control can enter the coordinates.`);
    });
    await actions.act({ describe_incident: { lat, lon } }, { incident });
  }

  function save(): void {
    const numbers = wholeNumbers([["estimate", "The estimate"]], draft.value);
    if (numbers) void place.save({ describe_incident: { ...draft.value, estimate: numbers.estimate } }, draft);
  }
</script>

<Sheet title="This incident">
  <div class="spread">
    <TextField label="Name" value={shown.name} change={(name) => draft.set({ name })} />
    <TextField
      label="Patients, estimated"
      numeric
      value={shown.estimate}
      change={(estimate) => draft.set({ estimate })}
    />
  </div>
  <TextField label="Location" value={shown.location} change={(location) => draft.set({ location })} />
  <button disabled={locating.busy} onclick={() => locating.run(markPlace)}>
    Mark this spot as the scene{#if scene.particulars.lat !== null}: now {scene.particulars.lat.toFixed(3)}, {scene.particulars.lon?.toFixed(
        3,
      )}{/if}
  </button>
  <Outcome of={locating} />
  <Choices
    label="Nature"
    options={optionsOf(NATURES)}
    chosen={shown.nature}
    choose={(nature) => draft.set({ nature })}
  />
  <button onclick={() => place.open({ kind: "posting", of: "location", name: HAZARDS })}>
    Hazards, for Control and the hospitals
  </button>
  <p class="soft">Began {dayAndTime(scene.opened_at)} · {counted(scene.on_scene, "patient")} still on scene</p>
  <div class="wrap">
    {#each others as { id, incident, total } (id)}
      <button onclick={() => actions.act({ merge_incident: { with: id } })}>
        Merge with {incident} ({counted(total, "patient")})
      </button>
    {/each}
    {#each scene.merged as from, place (from)}
      <button onclick={() => actions.act({ separate_incident: { from } })}>Separate merged incident {place + 1}</button>
    {/each}
  </div>
  {#snippet foot()}<button class="main" onclick={save}>Save</button>{/snippet}
</Sheet>
