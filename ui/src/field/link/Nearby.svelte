<script lang="ts">
  import { ask } from "../../api/station";
  import Outcome from "../../parts/notices/Outcome.svelte";
  import { Attempt } from "../../state/attempt.svelte";
  import { everyTenSeconds } from "../../state/clock.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";
  import ShownCode from "./ShownCode.svelte";
  import Visits from "./Visits.svelte";

  // Joining a Wi-Fi changes the address, and is no change to the picture.
  const nearby = watched(() => (everyTenSeconds(), ask("nearby", {})));
  const attempt = new Attempt();
</script>

<Sheet title="Nearby tablets">
  {#if nearby.current}
    {@const { is_on, address, linked, troubles } = nearby.current}
    <Visits />
    <button class="choice" aria-pressed={is_on} onclick={() => attempt.run(() => ask("set_nearby", { on: !is_on }))}>
      <b>Nearby sync is {is_on ? "on" : "off"}</b>
      <small>
        {#if !is_on}Turn it on to share over any Wi-Fi or hotspot, with no internet
        {:else if linked.length}Linked with {linked.join(", ")}
        {:else}No tablet found yet. Put them on one Wi-Fi or hotspot{/if}
      </small>
    </button>
    <Outcome of={attempt} />
    {#each troubles as trouble (trouble)}<p class="card attention">{trouble}</p>{/each}
    <div class="spread">
      <button class="choice" onclick={() => place.open({ kind: "pair" })}>
        <b>Join another tablet</b><small>By its address, or a guest's code</small>
      </button>
      {#if live.scene && !live.board?.is_guest}
        <button class="choice" onclick={() => place.open({ kind: "admit" })}>
          <b>Admit a guest</b><small>Another agency, or a tablet not enrolled</small>
        </button>
      {/if}
    </div>
    {#if address}
      <ShownCode label="This tablet's address" toScan={address} toType={address}>
        This tablet's address. If one of your own tablets does not find it, choose <b>Join another tablet</b> there.
      </ShownCode>
    {:else if is_on}
      <p class="card">This tablet is not on a Wi-Fi or hotspot.</p>
    {/if}
  {/if}
</Sheet>
