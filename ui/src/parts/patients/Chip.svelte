<!-- A patient in the least room: color, shape and number. -->
<script lang="ts">
  import type { Patient } from "../../api/types";
  import { WORD } from "../words";

  const { patient }: { patient: Pick<Patient, "label" | "category"> } = $props();
</script>

<b class="painted shaped {patient.category}" role="img" aria-label="{patient.label} {WORD[patient.category]}">
  {patient.label}
</b>

<style>
  b {
    display: inline-block;
    flex: none;
    padding: 1px 6px;
    border-radius: 6px;
    white-space: nowrap;
  }
</style>
