<script lang="ts">
  import { ask } from "../../api/station";
  import type { Patient } from "../../api/types";
  import PatientList from "../../parts/patients/PatientList.svelte";
  import { whereIs } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { place } from "../place.svelte";

  const morgue = watched(() => ask("morgue", { incident: live.incident }));
  const patients: Patient[] = $derived(live.some(morgue.current?.map(({ patient }) => patient) ?? []));

  function note(patient: Patient): string {
    const name = morgue.current?.find((line) => line.patient === patient.id)?.name ?? "Name not known";
    return [
      name,
      patient.found_at ? `found at ${patient.found_at}` : "place found not recorded",
      whereIs(patient),
    ].join(" · ");
  }
</script>

<section class="stack" aria-label="Morgue">
  <h2>Deceased · {patients.length} · names show on this screen only</h2>
  <PatientList
    label="Deceased"
    {patients}
    empty="Nobody is tagged Deceased."
    {note}
    open={({ id }) => place.open({ kind: "morgue", patient: id })}
  >
    {#snippet action({ id, label, area, stage })}
      {#if area !== "morgue" && stage === "on_scene"}
        <button aria-label="{label} To morgue" onclick={() => actions.act({ move: { tag: id, area: "morgue" } })}>
          To morgue
        </button>
      {/if}
    {/snippet}
  </PatientList>
</section>

<style>
  button {
    flex: none;
    width: clamp(84px, 18vw, 140px);
    padding: 0;
  }
</style>
