<!-- Sections of tiles that keep their places. Only the rows in view are drawn, so a thousand cost no more than fifty. -->
<script lang="ts">
  import { untrack, type Snippet } from "svelte";
  import type { Patient, PatientId } from "../../api/types";
  import { inView, whileInView } from "../../state/in-view.svelte";
  import { live } from "../../state/live.svelte";
  import { size } from "../../state/size.svelte";
  import { isNewlyBound, isNewlyUrgent, newsOf, whereNow } from "./news";
  import { JUST_IN, sorted, withNewcomers, type Group, type Section } from "./places";
  import { stillness } from "./stillness.svelte";
  import Tile from "./Tile.svelte";

  interface Props {
    label: string;
    groups: Group[];
    empty: string;
    note: (patient: Patient) => string;
    isChosen: (id: PatientId) => boolean;
    choose: (patient: Patient) => void;
    isOnTarps?: boolean;
    /** In place of a group's title and count, and this high. */
    heading?: Snippet<[Group]>;
    headingPixels?: number;
  }

  const { label, groups: latest, empty, note, isChosen, choose, isOnTarps, heading, headingPixels }: Props = $props();
  const [LEAST_TILE_PIXELS, SIDE_PIXELS] = [108, 16];
  const [gap, row, title] = $derived(size.isPhone ? [4, 60, 22] : [6, 64, 26]);

  const isInView = inView();
  const held = whileInView(() => ({ groups: latest, byId: live.byId, turn: stillness.turn }));
  const { groups, byId, turn: sorts } = $derived(held.current);

  let scroller: HTMLElement | undefined = $state();
  let [width, height]: [number, number] = $state([0, 0]);
  let rowsScrolled: number = $state(0);
  const columns: number = $derived(Math.max(1, Math.floor((width - SIDE_PIXELS + gap) / (LEAST_TILE_PIXELS + gap))));

  const groupOf: Map<PatientId, string> = $derived(
    new Map(groups.flatMap(({ key, patients }) => patients.map(({ id }): [PatientId, string] => [id, key]))),
  );
  let laid = { turn: "", sections: [] as Section[], byId: live.byId };
  const { sections, byId: before } = $derived.by(() => {
    const turn = `${sorts} ${columns}`;
    if (turn === laid.turn) laid.sections = withNewcomers(laid.sections, groups, columns);
    else laid = { turn, sections: sorted(groups), byId };
    return { ...laid };
  });

  const news: string | null = $derived(newsOf(sections, groups, before));
  const self = {};
  $effect(() => (isInView() && news ? stillness.report(self, news) : undefined));

  /** Each section with where it begins, and which of its rows are in view. */
  const drawn = $derived.by(() => {
    let end = 0;
    return sections.map(({ key, ids }) => {
      const group = groups.find((one) => one.key === key) ?? { key, title: "Just in", patients: live.some(ids) };
      const [rows, above] = [
        Math.max(1, Math.ceil(ids.length / columns)),
        key === JUST_IN ? title : (headingPixels ?? title),
      ];
      const top = end + above;
      end = top + rows * row;
      const rowAt = (pixels: number): number => Math.min(rows, Math.max(0, (pixels - top) / row));
      const [first, last] = [
        Math.floor(rowAt((rowsScrolled - 1) * row)),
        Math.ceil(rowAt((rowsScrolled + 1) * row + height)),
      ];
      const below = Math.max(0, ids.length - Math.round(rowAt(rowsScrolled * row + height)) * columns);
      const [here, all] = [ids.filter((id) => groupOf.get(id) === key).length, group.patients.length];
      const isStale = key !== JUST_IN && (here < ids.length || here < all);
      const remark = isStale ? "changed: tap Update" : group.remark;
      return {
        group,
        remark,
        ids,
        top,
        above,
        rows,
        first,
        below,
        visible: ids.slice(first * columns, last * columns),
      };
    });
  });
  const below: number = $derived(height ? drawn.reduce((sum, { below }) => sum + below, 0) : 0);

  // The person comes back to the top, where the urgent are.
  $effect(() => void (isInView() && untrack(() => rowsScrolled) && scroller?.scrollTo(0, 0)));

  export function reveal(id: PatientId): void {
    const section = drawn.find(({ ids }) => ids.includes(id));
    if (!section || !scroller) return;
    const top = section.top + Math.floor(section.ids.indexOf(id) / columns) * row;
    if (top < scroller.scrollTop || top + row > scroller.scrollTop + height) scroller.scrollTo(0, top - height / 3);
  }

  function measure(frame: HTMLElement): () => void {
    const observer = new ResizeObserver((): void => {
      if (frame.clientWidth) [width, height] = [frame.clientWidth, frame.clientHeight];
    });
    observer.observe(frame);
    return (): void => observer.disconnect();
  }

  const tapped = (patient: Patient): void => void (stillness.isMisaimed || choose(patient));
</script>

<div class="frame" role="group" aria-label={label} {@attach measure}>
  <div
    class="scroller"
    bind:this={scroller}
    onscroll={() => (rowsScrolled = Math.round((scroller?.scrollTop ?? 0) / row))}
  >
    {#each drawn as { group, remark, above, rows, first, visible } (group.key)}
      <div role="group" aria-label={group.title}>
        {#if heading && group.key !== JUST_IN}
          <div style:height="{above}px">{@render heading(group)}</div>
        {:else if above}
          <h2 class="one-line" class:wanting={group.needsAttention} style:line-height="{above}px">
            {group.title} · {group.patients.length}{#if remark}<small>, {remark}</small>{/if}
          </h2>
        {/if}
        <div
          class="rows"
          style:grid-template-columns="repeat({columns}, 1fr)"
          style:grid-auto-rows="{row - gap}px"
          style:gap="{gap}px"
          style:padding-top="{first * row}px"
          style:height="{rows * row}px"
        >
          {#each visible as id (id)}
            {@const patient = byId.get(id)}
            {#if patient && groupOf.has(id)}
              {@const isNews =
                groupOf.get(id) !== group.key || isNewlyUrgent(patient, before) || isNewlyBound(patient, before)}
              <Tile {patient} note={note(patient)} isChosen={isChosen(id)} choose={tapped} {isOnTarps} {isNews} />
            {:else}
              <p class="gone soft">
                <b class="one-line">{patient?.label}</b>{patient ? whereNow(patient) : "Merged"}
              </p>
            {/if}
          {:else}
            {#if group.isKept && !group.patients.length}<p class="empty soft">{empty}</p>{/if}
          {/each}
        </div>
      </div>
    {:else}
      <p class="empty soft">{empty}</p>
    {/each}
  </div>
  {#if below}<span class="below" role="img" aria-label="{below} more below">{below}↓</span>{/if}
</div>

<style>
  .frame {
    position: relative;
    flex: 1 1 0;
    contain: strict;
  }

  .scroller {
    position: absolute;
    inset: 0;
    padding: 0 4px;
    overflow-y: scroll;
    overflow-anchor: none;
  }

  h2 {
    font-size: var(--small);
  }

  h2 small {
    font-weight: 500;
  }

  .wanting {
    color: var(--attention);
  }

  .rows {
    display: grid;
  }

  .gone {
    display: grid;
    align-content: center;
    padding: 0 6px;
    border: 1px dashed var(--line);
    border-radius: 8px;
  }

  .empty {
    grid-column: 1 / -1;
    padding: 12px 4px;
  }

  /* A board that happens to end on a whole row would otherwise look complete. */
  .below {
    position: absolute;
    right: 0;
    bottom: 0;
    padding: 0 6px;
    border-radius: 10px;
    color: var(--on-bar);
    background: var(--bar);
    font-size: var(--small);
    pointer-events: none;
  }
</style>
