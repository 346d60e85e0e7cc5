<!-- The Incident Commander's screen: the level, what dispatch has sent, requests, and notices. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import Level from "../../support/Level.svelte";
  import NeedLine from "../../support/NeedLine.svelte";
  import Notices from "../../support/Notices.svelte";
  import Notifications from "../../support/Notifications.svelte";
  import SentUnits from "../../support/SentUnits.svelte";
  import Sites from "../../support/Sites.svelte";
  import { actions } from "../../state/actions.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { place } from "../place.svelte";

  const board = watched(() => ask("disaster", { incident: live.incident }));
  const sent = watched(() => ask("sent_units", { incident: live.incident }));
  const needs = watched(() => ask("needs", { incident: live.incident }));
</script>

<div class="stack scrolls">
  {#if board.current}
    {@const { levels, notices, notifications } = board.current}
    <div class="panels">
      <div class="stack">
        <Level incident={live.incident} {levels} declares />
        <section class="card stack" aria-label="Requests">
          <h2>The scene's requests</h2>
          <ul class="entries">
            {#each needs.current?.filter(({ is_scenes, to_come, state }) => is_scenes && (to_come || state === "refused")) ?? [] as need (need.id.join())}
              <NeedLine {need} />
            {:else}
              <li class="soft">None is open.</li>
            {/each}
          </ul>
          <div class="spread">
            <button onclick={() => place.go("staging")}>Request units</button>
            <button onclick={() => place.go("supply")}>Request supplies</button>
          </div>
        </section>
        <section class="card stack" aria-label="From dispatch">
          <h2>From dispatch</h2>
          <SentUnits units={sent.current ?? []} empty="Dispatch has logged no unit.">
            {#snippet beside({ id, unit })}
              <button aria-label="{unit}: Cancel" onclick={() => actions.act({ cancel_unit: { sent: id } })}>
                Cancel
              </button>
            {/snippet}
          </SentUnits>
        </section>
      </div>
      <div class="stack">
        <Notices incident={live.incident} {notices} gives />
        <Sites board={board.current} opens>
          {#snippet beside(site)}
            <button aria-label="{site}: Patients" onclick={() => place.open({ kind: "site", site })}>Patients</button>
          {/snippet}
        </Sites>
        <Notifications incident={live.incident} {notifications} />
      </div>
    </div>
  {/if}
</div>
