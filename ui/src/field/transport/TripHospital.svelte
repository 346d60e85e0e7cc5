<script lang="ts">
  import type { Scene } from "../../api/types";
  import { sentTo } from "../../parts/words";
  import HospitalList from "../medcomm/HospitalList.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";
  import { aboard, departure } from "./trip.svelte";

  const { scene }: { scene: Scene } = $props();
  const assigned: string[] = $derived(
    aboard.patients.flatMap((one) => (sentTo(one) ? `${one.label} to ${sentTo(one)}` : [])),
  );

  function choose(hospital: string | null): void {
    departure.set({ hospital });
    place.back();
  }
</script>

<Sheet title="Where is {departure.value.unit ?? 'this trip'} going?">
  {#if assigned.length}<p>Control assigned {assigned.join(", ")}.</p>{/if}
  <HospitalList hospitals={scene.hospitals} chosen={departure.value.hospital} {choose} />
  {#snippet foot()}<button onclick={() => choose(null)}>Wherever Control says</button>{/snippet}
</Sheet>
