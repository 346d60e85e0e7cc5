<script lang="ts">
  import type { Command, Patient } from "../../api/types";
  import { CONTAMINATIONS, INJURED_PARTS, INJURY_SEPARATORS, SEXES } from "../../api/words";
  import { optionsOf } from "../../parts/controls/options";
  import Choices from "../../parts/controls/Choices.svelte";
  import TextField from "../../parts/controls/TextField.svelte";
  import { capitalized, injuriesIn, toggled } from "../../parts/words";
  import { Draft } from "../../state/draft.svelte";
  import { live } from "../../state/live.svelte";
  import { wholeNumbers } from "../entry/figures";
  import Figures from "../entry/Figures.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  /** Only what was touched, so that saving does not write over another tablet's work. */
  type Changes = Omit<Extract<Command, { describe: unknown }>["describe"], "tag" | "age"> & {
    age?: string;
    injuryWas?: string;
  };

  const { patient }: { patient: Patient } = $props();
  const AGE: ["age", string][] = [["age", "Age in years"]];

  const draft = new Draft<Changes>(
    () => `details/${patient.id}`,
    () => ({}),
  );
  /** Injuries that another tablet has added since this form was begun are kept. */
  const changes: Changes = $derived.by(() => {
    const { injuryWas, ...changes } = draft.value;
    const added = injuriesIn(patient.injury).filter(
      (part) => ![...injuriesIn(injuryWas), ...injuriesIn(changes.injury)].includes(part),
    );
    return changes.injury === undefined
      ? changes
      : { ...changes, injury: [...added, ...injuriesIn(changes.injury)].join(INJURY_SEPARATORS[0]) };
  });
  const injure = (injury: string): void => draft.set({ injury, injuryWas: patient.injury });
  const shown: Changes = $derived({ ...patient, age: patient.age?.toString(), ...changes });
  const parts: string[] = $derived(injuriesIn(shown.injury));
  const criteria: string[] = $derived([
    ...new Set([...(live.scene?.level?.trauma_criteria ?? []), ...(patient.criteria ?? [])]),
  ]);

  function save(): void {
    const numbers = wholeNumbers(AGE, draft.value);
    if (numbers) void place.save({ describe: { tag: patient.id, ...changes, age: numbers.age } }, draft);
  }
</script>

<Sheet title="{patient.label} · details" category={patient.category}>
  <div class="columns">
    <div class="stack">
      <Choices
        label="Sex"
        options={optionsOf(SEXES, "unknown")}
        chosen={shown.sex}
        choose={(sex) => draft.set({ sex: shown.sex === sex ? "unknown" : sex })}
      />
      <Figures fields={AGE} values={shown} change={(_, age) => draft.set({ age })} />
    </div>
    <div class="stack">
      <Choices
        label="Injured"
        options={INJURED_PARTS.map((part) => [part, capitalized(part)] as const)}
        chosen={parts}
        choose={(part) => injure(toggled(parts, part).join(INJURY_SEPARATORS[0]))}
      />
      <TextField label="Injuries" value={shown.injury} change={injure} />
      <div class="wrap">
        <button aria-pressed={shown.burn ?? false} onclick={() => draft.set({ burn: !shown.burn })}>Burn</button>
        {#each optionsOf(CONTAMINATIONS, "clean") as [state, word] (state)}
          <button
            aria-pressed={shown.contamination === state}
            onclick={() => draft.set({ contamination: shown.contamination === state ? "clean" : state })}
          >
            {word}
          </button>
        {/each}
      </div>
      {#if criteria.length}
        <Choices
          labelled
          label="First for a trauma center"
          options={criteria}
          chosen={shown.criteria}
          choose={(criterion) => draft.set({ criteria: toggled(shown.criteria ?? [], criterion) })}
        />
      {/if}
      <div class="spread">
        {#if patient.category !== "deceased"}<TextField
            label="Name"
            value={shown.name}
            change={(name) => draft.set({ name })}
          />{/if}
        <TextField label="Trauma step" value={shown.trauma_step} change={(trauma_step) => draft.set({ trauma_step })} />
        {#if patient.family}<TextField
            label="Family"
            value={shown.family}
            change={(family) => draft.set({ family })}
          />{/if}
      </div>
    </div>
  </div>
  {#snippet foot()}<button class="main" onclick={save}>Save details</button>{/snippet}
</Sheet>
