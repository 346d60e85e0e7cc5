<script lang="ts">
  import type { LastTag, PatientId } from "../../api/types";
  import { joined } from "../../parts/words";
  import { time } from "../../state/clock.svelte";
  import { live } from "../../state/live.svelte";
  import { size } from "../../state/size.svelte";
  import { marksOf, personNote } from "../board/marks";
  import Tile from "../board/Tile.svelte";
  import { place } from "../place.svelte";

  /** `about` is whose details are on show. */
  const { tags, about }: { tags: LastTag[]; about: PatientId | undefined } = $props();
  const ON_A_PHONE = 3;
</script>

<section aria-label="Last tags">
  {#if !size.isPhone}<h2>Last tags<small>Tap to correct</small></h2>{/if}
  {#each size.isPhone ? tags.slice(0, ON_A_PHONE) : tags as { patient: id, at } (id)}
    {@const patient = live.byId.get(id)}
    {#if patient}
      <Tile
        {patient}
        isChosen={id === about}
        note={!size.isWide && marksOf(patient, false).length
          ? ""
          : joined([time(at), !size.isPhone && personNote(patient)])}
        choose={() => place.open({ kind: "correct-tag", patient: id })}
      />
    {/if}
  {:else}
    <p class="soft">{size.isPhone ? "Your last tags" : "They"} will show here.</p>
  {/each}
</section>

<style>
  section {
    display: grid;
    grid-area: last;
    grid-template-rows: auto repeat(5, minmax(var(--touch), 68px));
    align-content: start;
    gap: var(--gap);
    min-height: 0;
    padding: 0 4px;
    overflow-y: auto;
  }

  small {
    display: block;
    font-weight: 400;
  }

  @media (max-width: 600px) {
    section {
      grid-template: 1fr / repeat(3, 1fr);
      gap: 3px;
      padding: 0;
      overflow: visible;
    }

    /* These tiles are too narrow for a check mark beside the number. */
    section > :global(button.tile[aria-pressed="true"]::after) {
      inset: auto 0 0 auto;
    }

    p {
      grid-column: 1 / -1;
      align-self: center;
    }
  }
</style>
