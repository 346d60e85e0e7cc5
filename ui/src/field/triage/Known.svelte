<!-- Who already wears the tag that has been entered, or one like it. -->
<script lang="ts">
  import type { Patient } from "../../api/types";
  import Chip from "../../parts/patients/Chip.svelte";
  import { joined, whereIs, whoIs } from "../../parts/words";

  const { patient, isCertain, open }: { patient: Patient; isCertain: boolean; open: (patient: Patient) => void } =
    $props();
</script>

<section class="card line attention" aria-label="Already counted">
  <div class="grows">
    <p class="one-line who"><Chip {patient} /> {joined([patient.name, whoIs(patient)])}</p>
    <p class="one-line">{whereIs(patient)}</p>
    <p>
      {#if !isCertain}If this is someone else, tap a color.
      {:else if patient.has_left}If this is someone else, use No tag.
      {:else}A color re-triages them. For someone else, use No tag.{/if}
    </p>
  </div>
  <button onclick={() => open(patient)}>Open</button>
</section>

<style>
  .who {
    font-size: var(--large);
    font-weight: 700;
  }

  button {
    align-self: stretch;
    width: clamp(72px, 14vw, 160px);
  }

  @media (max-width: 600px) {
    section {
      font-size: var(--small);
    }
  }
</style>
