<script lang="ts">
  import type { Scene } from "../../api/types";
  import HospitalList from "../medcomm/HospitalList.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";
  import { departure } from "./trip.svelte";

  const { scene }: { scene: Scene } = $props();

  function choose(hospital: string | null): void {
    departure.set({ hospital });
    place.back();
  }
</script>

<Sheet title="Where is {departure.value.unit ?? 'this trip'} going?">
  <HospitalList hospitals={scene.hospitals} chosen={departure.value.hospital} {choose} />
  {#snippet foot()}<button onclick={() => choose(null)}>Wherever Control says</button>{/snippet}
</Sheet>
