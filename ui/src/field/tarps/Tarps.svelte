<script lang="ts">
  import { tick } from "svelte";
  import { ask } from "../../api/station";
  import type { HeadCount, Patient, PatientId, Scene } from "../../api/types";
  import { LIVING, toggled, WORD } from "../../parts/words";
  import { inView, whileInView } from "../../state/in-view.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { size } from "../../state/size.svelte";
  import { Filter } from "../board/filter.svelte";
  import Filters from "../board/Filters.svelte";
  import { isOverdue, personNote } from "../board/marks";
  import type { Group } from "../board/places";
  import { stilled } from "../board/stillness.svelte";
  import Tiles from "../board/Tiles.svelte";
  import { takePatients } from "../scan/scans.svelte";
  import Chosen from "./Chosen.svelte";
  import TarpHeading from "./TarpHeading.svelte";
  import { columnsFor, inOrder, type Tarp } from "./tarps";

  const { scene }: { scene: Scene } = $props();
  const [ROWS_IN_VIEW, HEADING_PIXELS] = [7, 62];
  const boards: (Tiles | undefined)[] = $state([]);

  const onTarps = whileInView(() => live.patients.filter(({ tarp }) => tarp));
  const everyone: Patient[] = $derived(onTarps.current);
  const filter = new Filter(
    {
      Due: isOverdue,
      TQ: ({ tourniquet_at }) => tourniquet_at !== null,
      "Not here": ({ is_awaited }) => is_awaited,
      Ready: ({ ready }) => ready,
    },
    () => everyone,
  );
  const byTarp: Patient[][] = $derived(LIVING.map((tarp) => everyone.filter((one) => one.tarp === tarp)));
  const groups: Group[] = $derived(
    LIVING.map((tarp, place) => ({
      key: tarp,
      title: `${WORD[tarp]} tarp`,
      patients: inOrder(filter.passing(byTarp[place] ?? []), filter.isCrowded),
      isKept: true,
    })),
  );
  const shares = stilled(() =>
    columnsFor(
      groups.map(({ patients }) => patients.length),
      ROWS_IN_VIEW,
    ),
  );
  let chosenIds: PatientId[] = $state.raw([]);
  const chosen: Patient[] = $derived(live.some(chosenIds).filter(({ tarp }) => tarp));

  const isInView = inView();
  $effect(() => void (isInView() || (chosenIds = [])));

  const count: HeadCount | null = $derived(scene.tarps.head_count);
  const findings = watched(
    async () => (count ? ask("tarp_findings", { incident: live.incident, heads: null }) : []),
    () => count?.at,
  );

  const empty: string = $derived(filter.chosen ? "Nobody here. Tap All." : "Nobody on this tarp.");
  const note = (one: Patient): string => (one.ready ? "Ready" : one.is_awaited ? "Not here yet" : personNote(one));
  const isChosen = (id: PatientId): boolean => chosenIds.includes(id);
  const choose = ({ id }: Patient): void => void (chosenIds = toggled(chosenIds, id));

  takePatients(() => ({
    finds: "Find on the tarps",
    take(patient: Patient): boolean {
      if (!patient.tarp) return false;
      // Whoever is scanned is the one in front of the person, and must not take others along unseen.
      chosenIds = [patient.id];
      filter.letThrough(patient);
      void tick().then(() => boards.forEach((board) => board?.reveal(patient.id)));
      return true;
    },
    letGo: (): boolean => chosen.length > 0 && ((chosenIds = []), true),
  }));
</script>

{#snippet heading({ key }: Group)}
  <TarpHeading
    {count}
    finding={findings.isStale ? undefined : findings.current?.find(({ tarp }) => tarp === key)}
    tarp={key as Tarp}
    patients={byTarp[LIVING.indexOf(key as Tarp)] ?? []}
  />
{/snippet}

<div class="stack">
  <Filters {filter} />
  {#key filter.chosen}
    {#if size.isWide}
      <div class="spread grows">
        {#each groups as group, place (group.key)}
          <div class="stack tarp" style:flex="{shares.current[place]} 1 16px">
            {@render heading(group)}
            <Tiles
              bind:this={boards[place]}
              label="On the {group.title}"
              groups={[group]}
              headingPixels={0}
              {empty}
              {note}
              {isChosen}
              {choose}
              isOnTarps
            />
          </div>
        {/each}
      </div>
    {:else}
      <Tiles
        bind:this={boards[0]}
        label="Tarps"
        {groups}
        {heading}
        headingPixels={HEADING_PIXELS}
        {empty}
        {note}
        {isChosen}
        {choose}
        isOnTarps
      />
    {/if}
  {/key}
  <Chosen patients={chosen} done={() => (chosenIds = [])} />
</div>

<style>
  .spread {
    min-height: 0;
  }

  .tarp {
    gap: 0;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--card);
  }

  .tarp > :global(button) {
    flex: none;
    height: 80px;
    margin-bottom: -4px;
  }

  .tarp :global(.scroller) {
    padding-top: 4px;
  }
</style>
