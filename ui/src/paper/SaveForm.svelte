<!-- One form, filled or blank, from the screen whose records fill it. -->
<script lang="ts">
  import type { IncidentId } from "../api/types";
  import Outcome from "../parts/notices/Outcome.svelte";
  import { Attempt } from "../state/attempt.svelte";
  import { saveExport } from "./saving";

  const { title, form, incident, plan }: { title: string; form: string; incident?: IncidentId; plan?: string } =
    $props();
  const attempt = new Attempt();
  const write = (blank: boolean): Promise<void> =>
    attempt.run(() => saveExport({ incident, plan, form, format: "pdf", blank }));
</script>

<div class="wrap on-screen">
  <button disabled={attempt.busy} onclick={() => write(false)}>Save the {title} as PDF</button>
  <button aria-label="Blank {title}" disabled={attempt.busy} onclick={() => write(true)}>Blank</button>
</div>
<Outcome of={attempt} />
