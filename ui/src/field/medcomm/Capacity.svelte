<script lang="ts">
  import type { HospitalRoom, PerTarp } from "../../api/types";
  import Room from "../../parts/destinations/Room.svelte";
  import { capitalized, joined, LIVING, reportOf, servicesOf, travelOf, WORD } from "../../parts/words";
  import { Draft } from "../../state/draft.svelte";
  import { live } from "../../state/live.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";
  import TarpFigure from "../entry/TarpFigure.svelte";

  const { hospital }: { hospital: string } = $props();
  const room: HospitalRoom | undefined = $derived(live.scene?.hospitals.find(({ name }) => name === hospital));
  const draft = new Draft<PerTarp>(
    () => `capacity/${hospital}`,
    () => ({ immediate: 0, delayed: 0, minor: 0 }),
  );
</script>

<Sheet title="Room at {hospital}">
  {#if room}
    <p class="wrap">
      {#if room.remaining}Room left <Room left={room.remaining} />{/if}
      <span class="soft">{joined([capitalized(reportOf(room)), servicesOf(room), travelOf(room)])}</span>
    </p>
  {/if}
  <p>Heard a new figure by radio? Enter how many more it can take, beyond those already sent its way.</p>
  {#each LIVING as category (category)}
    <TarpFigure {category} bind:value={() => draft.value[category], (count) => draft.set({ [category]: count })} />
  {/each}
  {#snippet foot()}
    <button class="main" onclick={() => place.save({ report_capacity: { hospital, ...draft.value } }, draft)}>
      Save <small>{LIVING.map((category) => `${draft.value[category]} ${WORD[category]}`).join(", ")}</small>
    </button>
  {/snippet}
</Sheet>
