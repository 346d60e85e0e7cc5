<script lang="ts">
  import { ask } from "../../api/station";
  import type { Format, IncidentId } from "../../api/types";
  import Diagnoses from "../../critique/Diagnoses.svelte";
  import FormLine from "../../paper/FormLine.svelte";
  import { saveExport } from "../../paper/saving";
  import Outcome from "../../parts/notices/Outcome.svelte";
  import { Attempt } from "../../state/attempt.svelte";
  import { watched } from "../../state/live.svelte";

  const { incident, hospital }: { incident: IncidentId; hospital: string } = $props();
  const list = watched(() => ask("forms", { incident, hospital }));
  const attempt = new Attempt();
</script>

<ul class="stack" aria-label="Forms">
  {#each list.current?.forms ?? [] as form (form.id)}<FormLine {incident} {form} {hospital} />{/each}
</ul>
<div class="spread">
  {#each ["pdf", "csv", "xlsx", "fhir"] satisfies Format[] as format (format)}
    <button onclick={() => attempt.run(() => saveExport({ incident, hospital, form: "patients", format }))}>
      Your patients, {format.toUpperCase()}
    </button>
  {/each}
</div>
<Outcome of={attempt} />
<Diagnoses {incident} />
