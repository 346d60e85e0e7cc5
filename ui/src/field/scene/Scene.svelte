<!-- The scene at a glance, for the Medical Group Supervisor and the Branch Director. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Scene } from "../../api/types";
  import { counted } from "../../parts/words";
  import Chart from "../../parts/Chart.svelte";
  import Stations from "../../parts/Stations.svelte";
  import { actions } from "../../state/actions.svelte";
  import { everyTenSeconds, time } from "../../state/clock.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { place } from "../place.svelte";
  import ByStage from "./ByStage.svelte";
  import Postings from "./Postings.svelte";

  const { scene }: { scene: Scene } = $props();
  const overview = watched(() => (everyTenSeconds(), ask("overview", { incident: live.incident })));
  const post = watched(() => ask("command_post", { incident: live.incident }));
  const positions = watched(() => ask("job_aids", { incident: live.incident }));
  const titleOf = (position: string): string =>
    positions.current?.find((one) => one.position === position)?.title ?? "";
</script>

<div class="stack scrolls">
  <div class="wrap top">
    <p>
      <b>{scene.level?.name ?? counted(scene.total, "patient")}</b>
      <small>An MCI here: {overview.current?.definition.toLowerCase()}</small>
    </p>
    <button onclick={() => place.open({ kind: "calls" })}>Radio calls</button>
    <button onclick={() => place.open({ kind: "closing" })}>All clear and closing</button>
  </div>
  <div class="cards">
    {#if overview.current}
      <ByStage stages={overview.current.by_stage} />
      <Chart steps={overview.current.over_time} />
    {/if}
    <section class="card stack" aria-label="Positions">
      <h2>Positions</h2>
      <ul class="stack">
        {#each post.current?.holders ?? [] as { position, person, station, since } (position + station)}
          <li><b>{titleOf(position)}</b><br /><small>{person}, since {time(since)}</small></li>
        {:else}
          <li class="soft">Nobody has picked a position.</li>
        {/each}
      </ul>
      <h2>In touch</h2>
      <Stations incident={live.incident} />
    </section>
    <section class="stack" aria-label="Checklist">
      <h2>Checklist</h2>
      {#each post.current?.checklist ?? [] as { text, done_at }, task (task)}
        <button
          class="choice"
          aria-pressed={done_at !== null}
          onclick={() => actions.act({ check_task: { task: text, done: done_at === null } })}
        >
          <span>{text}</span><small>{done_at === null ? "To do" : `Done ${time(done_at)}`}</small>
        </button>
      {/each}
    </section>
    <section class="stack" aria-label="Locations">
      <h2>Locations</h2>
      <Postings postings={post.current?.postings ?? []} kind="location" adding="Add a location" />
    </section>
    <section class="stack" aria-label="Channels">
      <h2>Channels</h2>
      <Postings postings={post.current?.postings ?? []} kind="contact" />
      <Postings postings={post.current?.postings ?? []} kind="channel" adding="Add a channel" />
      <h2>Helispots</h2>
      <Postings postings={post.current?.postings ?? []} kind="helispot" adding="Add a helispot" />
    </section>
  </div>
</div>

<style>
  .top p {
    display: grid;
    flex: 1 1 300px;
    align-content: center;
  }

  .top b {
    font-size: 24px;
  }

  .top button {
    padding: 0 10px;
    font-size: clamp(16px, 3vw, 18px);
  }

  .cards {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(360px, 100%), 1fr));
    gap: 16px var(--gap);
  }
</style>
