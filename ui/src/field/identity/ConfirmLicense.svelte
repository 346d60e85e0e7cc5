<script lang="ts">
  import type { Patient } from "../../api/types";
  import LicenseCard from "../../identity/LicenseCard.svelte";
  import { joined, personOf } from "../../parts/words";
  import { live } from "../../state/live.svelte";
  import { place } from "../place.svelte";
  import { scanned } from "../scan/license.svelte";
  import { camera } from "../scan/scans.svelte";
  import Sheet from "../Sheet.svelte";

  const { patient }: { patient: Patient } = $props();
  const own: string = $derived(patient.id);
  const text: string | undefined = $derived(scanned.license?.patient === own ? scanned.license.text : undefined);
  const recorded: string = $derived(
    joined([patient.name, `${patient.age === undefined ? "" : "age "}${personOf(patient)}`, patient.injury]),
  );

  $effect(() => {
    const left = own;
    return () => void (scanned.license?.patient === left && (scanned.license = null));
  });
</script>

<Sheet title="{patient.label} · license" category={patient.category}>
  {#if recorded}<p>Recorded so far: {recorded}</p>{/if}
  {#if text}
    <LicenseCard subject={{ patient, incident: live.incident }} {text} done={place.back} />
  {:else}
    <p class="card">The license was not saved.</p>
    <button class="main" onclick={() => (camera.wants = "license")}>Scan it again</button>
  {/if}
</Sheet>
