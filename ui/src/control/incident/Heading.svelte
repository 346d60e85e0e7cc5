<script lang="ts">
  import type { Scene } from "../../api/types";
  import Counts from "../../parts/patients/Counts.svelte";
  import { counted, joined } from "../../parts/words";
  import { stationsHeard } from "../../state/stations.svelte";
  import { followed } from "./following.svelte";

  const { scene }: { scene: Scene } = $props();
  const incident = followed();
  const heard = stationsHeard(() => scene.id);
  const silent: string[] = $derived(
    (heard.current ?? []).flatMap(({ name, in_touch, is_control, revoked }) =>
      in_touch || is_control || revoked ? [] : name,
    ),
  );
  const about: string = $derived.by(() => {
    const { nature, location, estimate } = scene.particulars;
    return joined([scene.level?.name, estimate !== null && `about ${estimate} estimated`, nature, location]);
  });
  const stages: string = $derived.by(() => {
    const { figures } = incident;
    if (!figures) return "";
    const gone = `${figures.on_the_way} on the way, ${figures.arrived} arrived`;
    const released = figures.released ? `, ${figures.released} released` : "";
    return `${counted(scene.total, "patient")}: ${scene.on_scene} on scene, ${gone}${released}`;
  });
</script>

<div class="top">
  <div class="words">
    <div class="line">
      <h1 class="one-line">
        {scene.drill ? "DRILL · " : ""}{joined([
          scene.incident,
          scene.pre_alert && "pre-alert",
          scene.status === "closed" && "closed",
        ])}
      </h1>
      <span class="soft one-line grows" title={about}>{about}</span>
    </div>
    <p class="one-line">
      {stages}
      {#if silent.length && scene.status === "open"}
        <mark class="attention">
          Out of touch: {silent.length > 1 ? `${silent.length} tablets` : silent[0]}. Use the radio
        </mark>
      {/if}
    </p>
  </div>
  <small class="legend">Still on scene</small>
  {#if incident.figures}<Counts counts={incident.figures.on_scene} among={scene.counts} />{/if}
</div>

<style>
  .top {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px 12px;
  }

  .words {
    flex: 1 1 360px;
  }

  .legend {
    margin-left: auto;
    max-width: 4em;
    text-align: right;
  }

  .line {
    display: flex;
    align-items: baseline;
    gap: 8px;
  }

  .top :global(li) {
    border-color: var(--edge);
  }

  @media (max-width: 600px) {
    .top > :global(ul) {
      flex: 1 1 0;
    }
  }
</style>
