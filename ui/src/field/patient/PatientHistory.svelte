<script lang="ts">
  import type { Patient } from "../../api/types";
  import History from "../../parts/patients/History.svelte";
  import Sheet from "../Sheet.svelte";

  const { patient }: { patient: Patient } = $props();
</script>

<Sheet title="{patient.label} · undo or restore" category={patient.category}><History patient={patient.id} /></Sheet>
