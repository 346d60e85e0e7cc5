<!-- The map, what the scene wants known, and messages. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { IncidentId, Message, Scene } from "../../api/types";
  import IconButton from "../../parts/controls/IconButton.svelte";
  import { LIVING, signed, WORD } from "../../parts/words";
  import { time } from "../../state/clock.svelte";
  import { watched } from "../../state/live.svelte";
  import Dialog from "../Dialog.svelte";
  import Feed from "../Feed.svelte";
  import IncidentMap from "../map/IncidentMap.svelte";
  import { followed } from "./following.svelte";

  const { scene }: { scene: Scene } = $props();
  const incident = followed();
  const addressees = watched(() => ask("addressees", { incident: scene.id }));
  let isEnlarged: boolean = $state(false);
  const news = $derived(incident.desk?.news);
  const figures = $derived(incident.figures);
  const headCount: string | null = $derived.by(() => {
    const count = scene.tarps.head_count;
    if (!count) return null;
    const tarps = LIVING.map((tarp) => {
      const difference = count.difference[tarp];
      return `${count.counted[tarp]} ${WORD[tarp]}${difference ? ` (${signed(difference)} on tagged)` : ""}`;
    });
    return `Head count ${time(count.at)}: ${tarps.join(", ")}`;
  });
</script>

<div class="side on-screen">
  <div class="map">
    <IncidentMap hospitals={scene.hospitals} {figures} />
    <IconButton icon="enlarge" label="Enlarge the map" isBare onclick={() => (isEnlarged = true)} />
  </div>
  <section class="pane" aria-label="Scene and hospitals">
    {#if news?.hazards}<p class="attention flag"><b>Hazards:</b> {news.hazards}</p>{/if}
    {#if news?.wanted.length}
      <p class="attention flag">
        <b>Scene needs:</b>
        {news.wanted.map(({ outstanding, item }) => `${outstanding} × ${item}`).join(", ")}
      </p>
    {/if}
    {#if headCount}<p>{headCount}</p>{/if}
    <Feed
      draft={scene.id}
      messages={(incident.messages ?? []).map((message): [IncidentId, string, Message] => [scene.id, "", message])}
      news={news?.lines.map(({ entry, at, by, station, text }) => ({ entry, at, by: by ?? station, text }))}
      choices={(addressees.current ?? []).map(([to, words]) => ({ incident: scene.id, to, words }))}
    />
  </section>
</div>

{#if isEnlarged}
  <Dialog title="Map" isWide close={() => (isEnlarged = false)}>
    <div class="large"><IncidentMap hospitals={scene.hospitals} {figures} size={16} nearest={16} /></div>
    <p class="soft">
      A ring fills as a hospital's room is used, and is dashed with no report. The figure is how many it was sent.
    </p>
  </Dialog>
{/if}

<style>
  .side {
    display: grid;
    grid-template-rows: minmax(150px, 30%) minmax(0, 1fr);
    gap: 6px;
  }

  .map {
    position: relative;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }

  .map > :global(button) {
    position: absolute;
    top: 2px;
    right: 2px;
    border-color: var(--line);
  }

  .pane > p {
    flex: none;
    max-height: 5em;
    overflow: hidden;
    font-weight: 400;
    white-space: normal;
  }

  .large {
    height: 66vh;
  }
</style>
