<!-- One incident in a list. -->
<script lang="ts">
  import type { Summary } from "../../api/types";
  import { INCIDENT_STATES } from "../../api/words";
  import { counted } from "../../parts/words";
  import { dayAndTime } from "../../state/clock.svelte";
  import { live } from "../../state/live.svelte";

  /** `state` is said in place of open or closed. */
  let { incident, state, onclick }: { incident: Summary; state?: string; onclick: () => void } = $props();
</script>

<button class="choice" aria-pressed={incident.id === live.scene?.id} {onclick}>
  <b class="one-line">{incident.drill ? "DRILL · " : ""}{incident.incident}</b>
  <small class="one-line">
    {state ?? INCIDENT_STATES[incident.status]} · {counted(incident.total, "patient")} · began {dayAndTime(
      incident.opened_at,
    )}
  </small>
</button>

<style>
  b {
    font-size: 20px;
  }

  @media (min-width: 601px) {
    button.choice {
      min-height: 76px;
    }
  }
</style>
