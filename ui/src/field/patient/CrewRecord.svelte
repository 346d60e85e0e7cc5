<!-- The transporting crew's patient record, or the record of a patient who is not transported. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { CrewRecord, Disposition, Patient, Timestamp } from "../../api/types";
  import { DISPOSITIONS } from "../../api/words";
  import { optionsOf } from "../../parts/controls/options";
  import Choices from "../../parts/controls/Choices.svelte";
  import TextField from "../../parts/controls/TextField.svelte";
  import Timeline from "../../parts/Timeline.svelte";
  import { personOf, tagsOf, warningsOf, whereIs } from "../../parts/words";
  import { Draft } from "../../state/draft.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { notes } from "../../state/notes.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";
  import When from "../entry/When.svelte";
  import Summary from "./Summary.svelte";

  type Entered = { changes: CrewRecord; disposition: Disposition | null; reason: string; at: Timestamp | null };

  const { patient, releasing = false }: { patient: Patient; releasing?: boolean } = $props();
  const FIELDS: [keyof CrewRecord, string][] = [
    ["agency", "Agency"],
    ["unit", "Unit"],
    ["incident_number", "Incident number"],
    ["base_hospital", "Base hospital"],
    ["written_by", "Your printed name"],
    ["license", "License number"],
  ];
  const tag: string = $derived(patient.id);
  const care = watched(() => ask("care", { incident: live.incident, patient: tag }));
  const draft = new Draft<Entered>(
    () => `record/${tag}`,
    () => ({ changes: {}, disposition: patient.disposition, reason: "", at: patient.released_at }),
  );
  const { changes, disposition, reason, at }: Entered = $derived(draft.value);

  // A crew writes one record after another, so its own particulars carry over.
  const crew: string = $derived(`crew/${live.incident}`);
  const usual: CrewRecord = $derived({
    written_by: notes.get("person", ""),
    ...notes.get<CrewRecord>(crew, {}),
    ...(patient.unit && { unit: patient.unit }),
  });
  const record: CrewRecord = $derived({ ...(care.current?.record ?? usual), ...changes });
  const change = (fields: CrewRecord): void => draft.set({ changes: { ...changes, ...fields } });

  async function save(): Promise<void> {
    const [name, own] = [crew, { ...record, comments: undefined }];
    const release = releasing && disposition ? { release: { tag, disposition, reason, record } } : null;
    if (await place.save(release ?? { crew_record: { tag, record } }, draft, release && at)) notes.set(name, own);
  }
</script>

<Sheet title="{patient.label} · {releasing ? 'not transported' : 'patient record'}" category={patient.category}>
  <div class="columns even">
    <div class="stack">
      {#if releasing}
        <Choices
          label="Disposition"
          options={optionsOf(DISPOSITIONS)}
          chosen={disposition}
          choose={(disposition) => draft.set({ disposition })}
        />
        <TextField label="Other disposition, or the reason" value={reason} change={(reason) => draft.set({ reason })} />
        <When label="Time" {at} change={(at) => draft.set({ at })} />
      {/if}
      <div class="fields">
        {#each FIELDS.filter(([name]) => !releasing || name !== "base_hospital") as [name, label] (name)}
          <TextField {label} value={record[name]} change={(text) => change({ [name]: text })} />
        {/each}
      </div>
      <TextField label="Comments" value={record.comments} change={(comments) => change({ comments })} />
    </div>
    <div class="stack">
      <div class="spread">
        {#each [["details", "Details"], ["vitals", "Add vitals"], ["treatment", "Add treatment"]] as const as [kind, word] (kind)}
          <button onclick={() => place.open({ kind, patient: tag })}>{word}</button>
        {/each}
      </div>
      <p><b>{personOf(patient) || "No age or sex yet"}</b> · {tagsOf(patient)} · {whereIs(patient)}</p>
      {#each warningsOf({ ...patient, new_tag_due: false }) as [, warning] (warning.slice(0, 7))}
        <p class="card attention"><b>{warning}</b></p>
      {/each}
      <Summary {patient} />
      <Timeline label="Vitals" lines={care.current?.vitals ?? []} empty="No vitals yet." />
      <Timeline label="Treatments" lines={care.current?.treatments ?? []} empty="No treatment yet." />
    </div>
  </div>
  {#snippet foot()}
    <button class="main" disabled={!care.current || (releasing && !disposition)} onclick={save}>
      {releasing ? (disposition ? `Save: ${DISPOSITIONS[disposition]}` : "Choose refused or released") : "Save record"}
    </button>
  {/snippet}
</Sheet>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(170px, 1fr));
    gap: var(--gap);
  }
</style>
