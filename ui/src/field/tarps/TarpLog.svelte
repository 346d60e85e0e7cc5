<!-- Each tarp's times on and off. -->
<script lang="ts">
  import type { Patient, Stay } from "../../api/types";
  import Choices from "../../parts/controls/Choices.svelte";
  import PatientList from "../../parts/patients/PatientList.svelte";
  import { LIVING, whereIs, WORD } from "../../parts/words";
  import { time } from "../../state/clock.svelte";
  import { live } from "../../state/live.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";
  import type { Tarp } from "./tarps";

  let tarp: Tarp = $state("immediate");
  const stayOf = ({ stays }: Patient): Stay | undefined => stays.filter(({ area }) => area === tarp).at(-1);

  function note(patient: Patient): string {
    const { on = null, off = null } = stayOf(patient) ?? {};
    return off === null ? `On since ${time(on)}` : `On ${time(on)}, off ${time(off)} · ${whereIs(patient)}`;
  }
</script>

<Sheet title="Tarp log">
  <Choices
    label="Tarp"
    options={LIVING.map((one) => [one, WORD[one]] as const)}
    chosen={tarp}
    choose={(one) => (tarp = one)}
  />
  {#key tarp}
    <PatientList
      label="Times on and off"
      patients={live.patients.filter(stayOf)}
      empty="Nobody has been logged on this tarp."
      {note}
      open={({ id }) => place.openPatient(id)}
    />
  {/key}
</Sheet>
