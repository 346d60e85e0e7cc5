<!-- Going between this tablet's own records and those of the agencies whose guest it has been. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { StationId } from "../../api/types";
  import Outcome from "../../parts/notices/Outcome.svelte";
  import { counted } from "../../parts/words";
  import { Attempt } from "../../state/attempt.svelte";
  import { live, watched } from "../../state/live.svelte";
  import BringPatients from "./BringPatients.svelte";
  import { changeStation } from "./change-station";

  const hosts = watched(() => ask("hosts", {}));
  const attempt = new Attempt();
  const go = (host: StationId | null): Promise<void> =>
    attempt.run(() => changeStation(() => ask("visit", { host }).then(() => ({ panels: [] }))));
</script>

{#if live.board?.is_guest}
  {@const { only_here } = live.board.link}
  <button class="choice" onclick={() => go(null)}>
    <b>Back to this tablet's own records</b>
    <small>
      {only_here
        ? `${counted(only_here, "record")} for the hosts will still go when there is a link`
        : "You are a guest here, and can come back"}
    </small>
  </button>
  <BringPatients />
{:else}
  {#each hosts.current ?? [] as [host, incident] (host)}
    <button class="choice" onclick={() => go(host)}><b>{incident}</b><small>Go back to it, as a guest</small></button>
  {/each}
{/if}
<Outcome of={attempt} />
