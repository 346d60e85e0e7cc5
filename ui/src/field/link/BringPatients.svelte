<!-- A guest often tags patients before it is admitted. They are in no host's count until they are brought along. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { IncidentId } from "../../api/types";
  import Outcome from "../../parts/notices/Outcome.svelte";
  import { counted } from "../../parts/words";
  import { Attempt } from "../../state/attempt.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { notes } from "../../state/notes.svelte";

  const left = watched(async () =>
    live.board?.is_guest && live.scene ? ask("left_behind", { incident: live.incident }) : [],
  );
  const attempt = new Attempt();

  async function bring(from: IncidentId): Promise<string> {
    const { patients } = await ask("bring_patients", { from, to: live.incident, by: notes.get("person", "") });
    return `Brought ${counted(patients.length, "patient")}.`;
  }
</script>

{#each left.current ?? [] as { id, name, patients } (id)}
  <button class="choice attention" disabled={attempt.busy} onclick={() => attempt.run(() => bring(id))}>
    <b>Bring {counted(patients, "patient")} from your own {name}</b>
    <span>If they are this scene's, they are not counted here until you do</span>
  </button>
{/each}
<Outcome of={attempt} />
