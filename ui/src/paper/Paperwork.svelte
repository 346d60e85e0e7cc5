<!-- The same on a tablet and at the Control Facility. -->
<script lang="ts">
  import { ask } from "../api/station";
  import type { Format, Scene } from "../api/types";
  import Choices from "../parts/controls/Choices.svelte";
  import Outcome from "../parts/notices/Outcome.svelte";
  import { Attempt } from "../state/attempt.svelte";
  import { watched } from "../state/live.svelte";
  import { notes } from "../state/notes.svelte";
  import DrillTags from "./DrillTags.svelte";
  import FormLine from "./FormLine.svelte";
  import { saveExport } from "./saving";
  import TakeInFile from "./TakeInFile.svelte";

  const { scene }: { scene: Scene } = $props();
  const list = watched(() => ask("forms", { incident: scene.id, hospital: null }));
  const hospitals: string[] = $derived(
    scene.hospitals
      .filter(({ sent, reported_at }) => reported_at || Object.values(sent).some(Boolean))
      .map(({ name }) => name),
  );
  const [packet, data] = [new Attempt(), new Attempt()];
  const write = (attempt: Attempt, form: string, format: Format, blank = false): Promise<void> =>
    attempt.run(() => saveExport({ incident: scene.id, form, format, blank }));
</script>

<button class="primary" disabled={packet.busy} onclick={() => write(packet, "packet", "pdf")}>
  {packet.busy ? "Writing…" : "Save the whole packet"}
</button>
<Outcome of={packet} />
<ul class="stack" aria-label="Forms">
  {#each list.current?.forms ?? [] as form (form.id)}<FormLine incident={scene.id} {form} {hospitals} />{/each}
</ul>

<h2>Data</h2>
<div class="wrap">
  <button class="grows" onclick={() => write(data, "packet", "xlsx")}>Every log, XLSX</button>
  <button class="grows" onclick={() => write(data, "patients", "fhir")}>Patients, FHIR</button>
  <button class="grows" onclick={() => write(data, "hospitals", "have")}>Hospitals, EDXL-HAVE</button>
</div>
<Choices
  labelled
  label="One log, as CSV"
  options={list.current?.logs ?? []}
  chosen={null}
  choose={(log: string) => write(data, log, "csv")}
/>
<Outcome of={data} />

<h2>From paper</h2>
<p>A tracking sheet typed into a spreadsheet. It needs a Tag column, and fills only what is not yet recorded.</p>
<TakeInFile
  label="Open a CSV or XLSX file"
  take={(file, apply) => ask("import_sheet", { incident: scene.id, file, apply, by: notes.get("person", "") })}
/>

<h2>For a drill, or for when this is down</h2>
<button onclick={() => write(packet, "packet", "pdf", true)}>Save every form, blank</button>
<DrillTags />

<style>
  .wrap > button {
    flex: 1 1 200px;
  }
</style>
