<!-- On a phone, where the hospitals are not beside the patients. -->
<script lang="ts">
  import type { Scene } from "../../api/types";
  import { named } from "../../parts/words";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";
  import { chosen, proposedHospital } from "./answer.svelte";
  import HospitalList from "./HospitalList.svelte";

  const { scene }: { scene: Scene } = $props();
  const proposed = proposedHospital();
  const who: string = $derived(named(chosen.patients.map(({ label }) => label)));

  function choose(hospital: string): void {
    if (who) void place.save({ assign_destination: { tags: chosen.ids, hospital } }, chosen);
    else place.open({ kind: "capacity", hospital });
  }
</script>

<Sheet title={who ? `Where did Control send ${who}?` : "Hospitals"}>
  <HospitalList hospitals={scene.hospitals} proposed={proposed.current} {choose} />
  {#snippet foot()}
    <div class="spread">
      <button onclick={() => place.open({ kind: "proposals" })}>Propose</button>
      <button onclick={() => place.open({ kind: "calls" })}>Radio calls</button>
    </div>
  {/snippet}
</Sheet>
