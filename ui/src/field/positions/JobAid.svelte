<script lang="ts">
  import { ask } from "../../api/station";
  import type { JobAid, Position } from "../../api/types";
  import { live, watched } from "../../state/live.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const all = watched(() => ask("job_aids", { incident: live.incident }));
  const board = watched(() => ask("disaster", { incident: live.incident }));
  const own: Position[] = place.positions;
  let opened: Position[] = $state(own.length ? own : ["triage"]);
  const isOwn = ({ position }: JobAid): number => Number(own.includes(position));
</script>

<Sheet title="Job aids">
  {#each [...(all.current ?? [])].sort((one, other) => isOwn(other) - isOwn(one)) as { position, title, call_sign, steps } (position)}
    {#if opened.includes(position)}
      <section class="card stack" aria-label={title}>
        <h2>{title}</h2>
        {#if call_sign}<p>On the radio you are <b>{call_sign}</b>.</p>{/if}
        <ol>
          {#each steps as step (step)}<li>{step}</li>{/each}
        </ol>
      </section>
    {:else}
      <button onclick={() => (opened = [...opened, position])}>{title}</button>
    {/if}
  {/each}
  {#each board.current?.notices.filter(({ is_in_force }) => is_in_force) ?? [] as { title, text } (title)}
    <p class="card"><b>In force: {title}</b><br />{text}</p>
  {/each}
  <p class="soft">These are reminders. Your agency's plan and protocols govern.</p>
</Sheet>

<style>
  ol {
    padding-left: 32px;
    font-size: 20px;
    list-style: decimal;
  }

  li + li {
    margin-top: 8px;
  }
</style>
