<script lang="ts">
  import { ask } from "../../api/station";
  import type { Mode, Unit } from "../../api/types";
  import { MODES, USUAL_UNITS } from "../../api/words";
  import { optionsOf } from "../../parts/controls/options";
  import Choices from "../../parts/controls/Choices.svelte";
  import TextField from "../../parts/controls/TextField.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { live, watched } from "../../state/live.svelte";
  import Keypad from "../entry/Keypad.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";
  import { departure } from "../transport/trip.svelte";

  const draft = new Draft(
    () => "unit",
    () => ({ unit: "Medic ", mode: "ground" as Mode, kind: "ALS", agency: "" }),
  );
  const { unit, mode, kind, agency } = $derived(draft.value);

  const naming = watched(
    () => ask("unit_name", { incident: live.incident, unit, agency }),
    () => `${unit}/${agency}`,
  );

  const transport = watched(() => ask("transport", { incident: live.incident }));
  const gone: Unit[] = $derived(transport.current?.units.filter(({ state }) => state === "departed") ?? []);

  const offered: string[] = $derived(naming.isStale ? [] : (naming.current?.offered.slice(0, 2) ?? []));

  function chooseKind(kind: string): void {
    const [called, mode] = USUAL_UNITS[kind] ?? ["", "ground"];
    const [, word = "", number = ""] = /^(.*?) ?(\d*)$/.exec(unit) ?? [];
    // A name that was typed by hand is kept.
    const isUsual = Object.values(USUAL_UNITS).some(([usual]) => usual === word);
    draft.set({ kind, mode, unit: isUsual ? `${called} ${number}` : unit });
  }

  function comeBack(name: string): void {
    const known = gone.find((one) => one.name === name);
    draft.set({ unit: name, mode: known?.mode ?? mode, kind: known?.kind ?? "", agency: "" });
  }

  async function add(): Promise<void> {
    const staging = draft.value;
    // The station says how a unit that it knows is spelled, and names a second agency's apart.
    const named = ask("unit_name", { incident: live.incident, unit, agency }).catch((): null => null);
    if (!(await place.save({ stage_unit: staging }, draft)) || place.screen === "staging") return;
    departure.set({ unit: (await named)?.name ?? staging.unit });
  }
</script>

<Sheet title="Add a unit">
  <div class="columns">
    <div class="stack">
      <TextField label="Unit" value={unit} change={(unit) => draft.set({ unit })} />
      <Keypad type={(key) => draft.set({ unit: unit + key })} erase={() => draft.set({ unit: unit.slice(0, -1) })} />
    </div>
    <div class="stack">
      <Choices labelled label="Type" options={Object.keys(USUAL_UNITS)} chosen={kind} choose={chooseKind} />
      <Choices
        labelled
        label="Travels by"
        options={optionsOf(MODES)}
        chosen={mode}
        choose={(mode) => draft.set({ mode })}
      />
      <TextField label="Agency" value={agency} change={(agency) => draft.set({ agency })} />
      {#if gone.length}
        <Choices
          labelled
          label="Or one that is back"
          options={gone.map(({ name }) => name)}
          chosen={unit}
          choose={comeBack}
        />
      {/if}
    </div>
  </div>
  {#snippet foot()}
    {#each offered as known (known)}
      <button class="attention" onclick={() => draft.set({ unit: known })}>Is it {known}?</button>
    {/each}
    <button class="main" onclick={add}>Add {unit}</button>
  {/snippet}
</Sheet>
