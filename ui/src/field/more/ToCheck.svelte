<script lang="ts">
  import type { Scene } from "../../api/types";
  import Alerts from "../../parts/notices/Alerts.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const { scene }: { scene: Scene } = $props();
</script>

<Sheet title="To check">
  <Alerts alerts={[...scene.alerts, ...scene.reminders]} open={place.openPatient} />
  {#if scene.alerts.length + scene.reminders.length === 0}<p>Nothing needs checking.</p>{/if}
</Sheet>
