<script lang="ts">
  import type { Patient } from "../../api/types";
  import { AGE_FIELDS, AGE_WAYS, ageGiven, type AgeWay } from "../../identity/age";
  import Choices from "../../parts/controls/Choices.svelte";
  import { optionsOf } from "../../parts/controls/options";
  import { actions } from "../../state/actions.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { live } from "../../state/live.svelte";
  import Figures from "../entry/Figures.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const { patient }: { patient: Patient } = $props();
  const draft = new Draft<{ way: AgeWay; typed: string }>(
    () => `age/${patient.id}`,
    () => ({ way: "estimate", typed: "" }),
  );
  const { way, typed } = $derived(draft.value);

  function save(): void {
    const command = ageGiven({ patient, incident: live.incident }, way, typed);
    if (typeof command === "string") actions.problem = command;
    else void place.save(command, draft);
  }
</script>

<Sheet title="{patient.label} · age" category={patient.category}>
  <div class="columns">
    <div class="stack">
      <Choices
        label="How it is known"
        options={optionsOf(AGE_WAYS)}
        chosen={way}
        choose={(way) => draft.set({ way })}
      />
      <Figures fields={[["typed", AGE_FIELDS[way]]]} values={{ typed }} change={(_, typed) => draft.set({ typed })} />
    </div>
  </div>
  {#snippet foot()}<button class="main" disabled={!typed} onclick={save}>Save age</button>{/snippet}
</Sheet>
