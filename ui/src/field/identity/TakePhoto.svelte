<script lang="ts">
  import type { Patient } from "../../api/types";
  import PhotoCamera from "../../identity/PhotoCamera.svelte";
  import { live } from "../../state/live.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const { patient }: { patient: Patient } = $props();
</script>

<Sheet title="{patient.label} · photo of…" category={patient.category}>
  <PhotoCamera subject={{ patient, incident: live.incident }} close={place.back} />
</Sheet>
