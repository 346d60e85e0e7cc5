<!-- Closed incidents: those on this tablet, and those that it has left at Control. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { IncidentId, Offered } from "../../api/types";
  import Outcome from "../../parts/notices/Outcome.svelte";
  import { counted } from "../../parts/words";
  import { Attempt } from "../../state/attempt.svelte";
  import { watched } from "../../state/live.svelte";
  import Sheet from "../Sheet.svelte";
  import IncidentChoice from "./IncidentChoice.svelte";
  import { join } from "./join";

  const MOST_SHOWN = 20;

  let text: string = $state("");
  let offered: Offered[] | null = $state.raw(null);
  let coming: IncidentId[] = $state([]);
  const here = watched(() => ask("find_incidents", { text, most: MOST_SHOWN }));
  const attempt = new Attempt();
  const shown: Set<IncidentId> = $derived(new Set(here.current?.shown.map(({ id }) => id)));
  const elsewhere: Offered[] = $derived.by(
    () => offered?.filter(({ is_here, summary }) => !is_here && !shown.has(summary.id)) ?? [],
  );

  function look(event: Event): void {
    event.preventDefault();
    if (here.current?.all_since === null) return;
    void attempt.run(async () => {
      offered = await ask("find_at_control", { text });
      return elsewhere.length ? null : "Control has no others like that.";
    });
  }

  function fetchOne({ summary, worked }: Offered): Promise<void> {
    return attempt.run(async () => {
      await ask("fetch_old", { worked });
      // Only a name puts it at the top of the list, once it has come.
      [coming, text] = [[...coming, summary.id], summary.particulars.name ?? text];
    });
  }
</script>

<Sheet title="Find an older incident">
  <form class="stack" onsubmit={look}>
    <label>Name or place <input type="search" bind:value={text} maxlength="120" autocomplete="off" /></label>
    {#if here.current && here.current.all_since !== null}
      <button class="main" disabled={attempt.busy}>Look at Control too</button>
    {/if}
  </form>
  <Outcome of={attempt} />
  {#if elsewhere.length}
    <section class="stack" aria-label="At Control">
      <h2>At Control: tap one to fetch it</h2>
      {#each elsewhere as one (one.summary.id)}
        {@const state = coming.includes(one.summary.id) ? "Coming while there is a link" : "At Control"}
        <IncidentChoice incident={one.summary} {state} onclick={() => fetchOne(one)} />
      {/each}
    </section>
  {/if}
  {#if here.current}
    <section class="stack" aria-label="On this tablet">
      <h2>On this tablet</h2>
      {#each here.current.shown as incident (incident.id)}
        <IncidentChoice {incident} onclick={() => join(incident.id, incident.status === "open")} />
      {:else}
        <p class="soft">None like that.</p>
      {/each}
      {#if here.current.more}
        <p class="soft">Type more of the name to see the other {counted(here.current.more, "incident")}.</p>
      {/if}
    </section>
  {/if}
</Sheet>
