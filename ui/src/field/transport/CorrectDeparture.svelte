<!-- A departure that was logged wrongly. One whose hospital really changed is diverted. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { PatientId, Scene, Timestamp, Trip } from "../../api/types";
  import Choices from "../../parts/controls/Choices.svelte";
  import IconButton from "../../parts/controls/IconButton.svelte";
  import TextField from "../../parts/controls/TextField.svelte";
  import Chip from "../../parts/patients/Chip.svelte";
  import { named, toggled } from "../../parts/words";
  import { time } from "../../state/clock.svelte";
  import { cover } from "../../state/covers";
  import { Draft } from "../../state/draft.svelte";
  import { finder } from "../../state/finder.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { wholeNumbers } from "../entry/figures";
  import When from "../entry/When.svelte";
  import HospitalList from "../medcomm/HospitalList.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  /** Only what was touched. */
  type Changes = { tags?: PatientId[]; unit?: string; hospital?: string | null; eta?: string; at?: Timestamp };

  const { patients: logged, at: logged_at, scene }: { patients: PatientId[]; at: Timestamp; scene: Scene } = $props();
  const transport = watched(() => ask("transport", { incident: live.incident }));
  const trip: Trip | undefined = $derived(
    transport.current?.trips.find(
      ({ departed_at, patients }) => departed_at === logged_at && patients.includes(logged[0] ?? ""),
    ),
  );
  const draft = new Draft<Changes>(
    () => `correction/${logged_at}/${logged[0]}`,
    () => ({}),
  );
  const { tags, unit, hospital, at } = $derived({
    tags: logged,
    unit: trip?.unit ?? "",
    hospital: trip?.hospital ?? null,
    ...draft.value,
  });
  const eta: string = $derived(draft.value.eta ?? trip?.eta_minutes?.toString() ?? "");
  const who: string = $derived(named(live.some(tags).map(({ label }) => label)));

  let isChoosing: boolean = $state(false);
  $effect(() => (isChoosing ? cover(() => (isChoosing = false)) : undefined));

  function chooseHospital(name: string): void {
    draft.set({ hospital: name === hospital ? null : name });
    isChoosing = false;
  }

  function add(): void {
    finder.errand = {
      title: `Who else left in ${unit}?`,
      among: ({ id, transportable }) => transportable && !tags.includes(id),
      choose: ({ id }) => draft.set({ tags: [...tags, id] }),
    };
  }

  function save(aboard: PatientId[]): void {
    const numbers = wholeNumbers([["eta", "The ETA"]], { eta });
    const right = { tags: aboard, unit, hospital: hospital ?? undefined, eta_minutes: numbers?.eta };
    if (numbers) void place.save({ correct_departure: { logged, logged_at, ...right } }, draft, at);
  }
</script>

<Sheet title="Correct the {time(logged_at)} departure" back={isChoosing ? () => (isChoosing = false) : place.back}>
  {#if isChoosing}
    <HospitalList hospitals={scene.hospitals} chosen={hospital} choose={chooseHospital} />
  {:else if trip}
    <div class="columns even">
      <div class="stack">
        <h2>Who was aboard? <small>Tap a patient to take them off.</small></h2>
        <div class="wrap" role="group" aria-label="Aboard">
          {#each live.some([...logged, ...tags.filter((id) => !logged.includes(id))]) as patient (patient.id)}
            {@const isAboard = tags.includes(patient.id)}
            <button aria-pressed={isAboard} onclick={() => draft.set({ tags: toggled(tags, patient.id) })}>
              <Chip {patient} />
              {isAboard ? "" : "still here"}
            </button>
          {/each}
          <IconButton icon="add" label="Add a patient" onclick={add} />
        </div>
        <Choices
          labelled
          label="Unit"
          options={transport.current?.units.map(({ name }) => name) ?? []}
          chosen={unit}
          choose={(unit) => draft.set({ unit })}
        />
      </div>
      <div class="stack">
        <IconButton
          icon="hospital"
          label="To {hospital ?? 'no hospital'}: change"
          onclick={() => (isChoosing = true)}
        />
        <When label="Left at" at={at ?? logged_at} change={(at) => draft.set({ at: at ?? Date.now() })} />
        <TextField label="ETA, minutes" numeric value={eta} change={(eta) => draft.set({ eta })} />
        <button onclick={() => place.swap({ kind: "divert", patients: logged })}>It was diverted on the way</button>
      </div>
    </div>
  {:else if transport.current}
    <p class="card attention">This departure has since been changed or undone. Open it again from the log.</p>
  {/if}
  {#snippet foot()}
    <div class="spread">
      <button class="stayed" disabled={!trip} onclick={() => save([])}>It has not left</button>
      <button class="main" disabled={!trip || !who || !Object.keys(draft.value).length} onclick={() => save(tags)}>
        Save correction<small>{unit}: {who || "nobody"}{hospital ? ` to ${hospital}` : ""}</small>
      </button>
    </div>
  {/snippet}
</Sheet>

<style>
  .stayed {
    flex-grow: 0.4;
  }

  h2 small {
    font-weight: 400;
  }
</style>
