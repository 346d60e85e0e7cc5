<!-- The level, hospitals' damage, sites and notices, for the desk and those above it. It holds no patient. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { DisasterBoard } from "../../api/types";
  import SaveForm from "../../paper/SaveForm.svelte";
  import Choices from "../../parts/controls/Choices.svelte";
  import { titled } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { live, watched } from "../../state/live.svelte";
  import Level from "../../support/Level.svelte";
  import Notices from "../../support/Notices.svelte";
  import Notifications from "../../support/Notifications.svelte";
  import Sites from "../../support/Sites.svelte";
  import { place } from "../frame/place.svelte";
  import { controls, coordinates, signedIn } from "../roles";
  import Assess from "./Assess.svelte";
  import Evacuate from "./Evacuate.svelte";
  import Evacuating from "./Evacuating.svelte";

  const [isDesk, acts] = [controls(signedIn()), coordinates(signedIn())];
  const boards = watched(() => ask("disasters", {}));
  const all: DisasterBoard[] = $derived(boards.current ?? []);
  const board: DisasterBoard | undefined = $derived(
    all.find(({ id }) => id === (place.subject ?? live.scene?.id)) ?? all[0],
  );
  // A new incident must not take the place of the one that someone is about to act on.
  $effect(() => void (board && !place.subject && (place.subject = board.id)));
</script>

<div class="wrap">
  <h1>Disaster</h1>
  <Choices
    label="Incident"
    options={all.map(({ id, name, drill, closed }) => [id, titled(name, drill, closed)] as const)}
    chosen={board?.id}
    choose={(id) => (place.subject = id)}
  />
</div>
{#if board}
  {@const { id: incident, hospitals, damage, evacuation } = board}
  {#key incident}
    {#if evacuation}
      <Evacuating {evacuation} closed={board.closed} lists={isDesk} />
      {#if isDesk}<SaveForm title="transfer log" form="transfer-log" {incident} />{/if}
    {/if}
    <div class="panels">
      <section class="card stack" aria-label="Damage">
        <div class="entry">
          <h2>Hospitals' damage</h2>
          {#if acts}
            <button onclick={() => actions.act({ poll_damage: { hospitals } }, { incident })}>
              Ask every hospital
            </button>
          {/if}
        </div>
        <ul class="entries">
          {#each new Set([...hospitals, ...damage.map(({ hospital }) => hospital)]) as hospital (hospital)}
            <Assess {board} {hospital} label={isDesk ? "By phone" : undefined} />
          {/each}
        </ul>
        {#if acts}<SaveForm title="assessments" form="damage-assessments" {incident} />{/if}
      </section>
      <div class="stack">
        <Level {incident} levels={board.levels} declares={isDesk} />
        <Sites {board} opens={acts} />
        <Notices {incident} notices={board.notices} gives={acts} />
      </div>
      <Notifications {incident} notifications={board.notifications} own="control" records={acts} />
    </div>
  {/key}
{:else if boards.current}
  <p class="soft">No incident is open.</p>
{/if}
{#if isDesk}<Evacuate />{/if}

<style>
  h1 {
    align-self: center;
  }
</style>
