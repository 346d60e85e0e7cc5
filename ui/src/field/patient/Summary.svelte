<!-- What is wrong with them, and whom they are with. -->
<script lang="ts">
  import type { Patient } from "../../api/types";
  import Chip from "../../parts/patients/Chip.svelte";
  import { capitalized, joined } from "../../parts/words";
  import { live } from "../../state/live.svelte";

  const { patient }: { patient: Patient } = $props();
  const relatives: Patient[] = $derived(
    patient.family ? live.patients.filter(({ id, family }) => family === patient.family && id !== patient.id) : [],
  );
  const injuries: string = $derived(joined([patient.injury, patient.burn && "burn"]));
  const rest: string = $derived(
    joined([
      patient.trauma_step && `Trauma step ${patient.trauma_step}`,
      patient.criteria?.join(", "),
      patient.contamination === "decontaminated" && "Decontaminated",
      patient.found_at && `Found at ${patient.found_at}`,
    ]),
  );
</script>

<section class="card" aria-label="Who and injuries">
  {#if injuries}<p class="injuries">{capitalized(injuries)}</p>{:else}<p class="soft">No injuries noted yet</p>{/if}
  {#if rest}<p>{rest}</p>{/if}
  {#if relatives.length}
    <p class="wrap">
      Family of {#each relatives as relative (relative.id)}<Chip patient={relative} />{/each}
    </p>
  {/if}
</section>

<style>
  section {
    display: grid;
    align-content: start;
    gap: 4px;
  }

  .injuries {
    font-size: var(--large);
    font-weight: 700;
  }
</style>
