<!-- Each patient's line of a hospital's critique. It shows only under a plan that asks for criteria. -->
<script lang="ts">
  import { ask } from "../api/station";
  import type { Diagnosed, IncidentId } from "../api/types";
  import Folded from "../parts/forms/Folded.svelte";
  import { named, type Entered, type Field } from "../parts/forms/form";
  import { joined, WORD } from "../parts/words";
  import { actions } from "../state/actions.svelte";
  import { watched } from "../state/live.svelte";

  const { incident }: { incident: IncidentId } = $props();
  const all = watched(() => ask("diagnoses", { incident }));
  const [criteria, lines] = $derived(all.current ?? [{ field: [], hospital: [] }, []]);
  const fieldsOf = (one: Diagnosed): Field[] => [
    { name: "field", label: "Field criteria", options: named(criteria.field), value: one.field_criteria },
    { name: "hospital", label: "Hospital criteria", options: named(criteria.hospital), value: one.hospital_criteria },
    { name: "diagnosis", label: "Diagnosis", value: one.diagnosis },
  ];

  function save({ patient: tag, hospital }: Diagnosed, { text }: Entered): Promise<unknown> {
    const [field_criteria, hospital_criteria, diagnosis] = ["field", "hospital", "diagnosis"].map(
      (one) => text(one) ?? "",
    );
    return actions.act({ diagnose: { tag, hospital, field_criteria, hospital_criteria, diagnosis } }, { incident });
  }
</script>

{#if lines.length && criteria.field.length + criteria.hospital.length}
  <section class="card stack" aria-label="Criteria and diagnoses">
    <h2>Criteria and diagnoses, for the critique</h2>
    <ul class="entries">
      {#each lines as one, place (place)}
        <li class="entry">
          <p>
            <b>{one.label}</b>
            {joined([
              one.hospital,
              one.field_category ? `${WORD[one.field_category]} in the field` : "walk-in",
              one.injury,
            ])}
            <br /><small>{joined([one.field_criteria, one.hospital_criteria, one.diagnosis]) || "Not filled in"}</small>
          </p>
          <Folded
            label="Fill in"
            of={one.label}
            fields={fieldsOf(one)}
            button="Save"
            submit={(entered) => save(one, entered)}
          />
        </li>
      {/each}
    </ul>
  </section>
{/if}
