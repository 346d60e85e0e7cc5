<script lang="ts">
  import { ask } from "../../api/station";
  import type { Patient, PatientId, RadioCall as Call, Scene, Unit } from "../../api/types";
  import PatientList from "../../parts/patients/PatientList.svelte";
  import { destinationOf } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { time } from "../../state/clock.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { Selection } from "../../state/selection.svelte";
  import HospitalList from "../HospitalList.svelte";
  import Panes from "../Panes.svelte";
  import { place } from "../place.svelte";
  import RadioCall from "../RadioCall.svelte";
  import { departure } from "./departure.svelte";
  import Times from "./Times.svelte";
  import Units from "./Units.svelte";

  const { scene }: { scene: Scene } = $props();
  let pane: number = $state(0);
  let timing: boolean = $state(false);
  const { unit, hospital, eta, at } = $derived(departure.value);

  const patients: Patient[] = $derived([
    ...live.some(scene.loading_order),
    ...live.patients.filter(({ transportable, ready }) => transportable && !ready),
  ]);
  const selection = new Selection("transport", () => patients);
  const tags: PatientId[] = $derived(selection.ids);
  const transport = watched(() => ask("transport", { incident: live.incident }));
  const boarding = watched(
    () => ask("boarding", { incident: live.incident, patients: tags, unit, hospital, eta_minutes: eta }),
    () => tags,
  );
  const going: string | null = $derived(hospital ?? (boarding.isStale ? null : boarding.current?.hospital) ?? null);
  const lastCall: Call | undefined = $derived(transport.current?.trips.at(-1)?.call);
  const aboard: string = $derived(
    tags.length > 3
      ? `${tags.length} patients`
      : live
          .some(tags)
          .map(({ label }) => label)
          .join(", "),
  );
  const caution: string | null = $derived(boarding.current?.caution ?? null);

  function chooseUnit({ name, loaded }: Unit): void {
    if (name !== unit) selection.add(loaded);
    departure.set({ unit: name === unit ? null : name });
  }

  async function log(departing: boolean): Promise<void> {
    if (!unit) return;
    const load = { tags, unit, hospital: hospital ?? undefined };
    if (!(await actions.act(departing ? { depart: { ...load, eta_minutes: eta ?? undefined } } : { load }, { at })))
      return;
    selection.clear();
    departure.clear();
    pane = 0;
  }
</script>

{#if timing}
  <Times done={() => (timing = false)} />
{:else}
  <div class="transport">
    <Panes names={["Patients and unit", going ? `To ${going}` : "Hospital"]} bind:shown={pane} />
    <section class="stack patients" class:not-on-phone={pane !== 0} aria-label="Patients">
      <h2 class="not-on-phone">1 · Patients{tags.length ? ` · ${tags.length} chosen` : ""}</h2>
      <PatientList
        label="Patients to load"
        {patients}
        {selection}
        empty="Nobody on scene is waiting for transport."
        note={(patient) =>
          destinationOf(patient) ?? (patient.ready ? "Ready · no destination yet" : "No destination yet")}
      >
        {#snippet action({ id, label })}
          {#if selection.has(id)}<button class="open" aria-label="Open {label}" onclick={() => place.openPatient(id)}>
              Open
            </button>{/if}
        {/snippet}
      </PatientList>
    </section>
    <section class="stack units" class:not-on-phone={pane !== 0} aria-label="Unit">
      <h2 class="not-on-phone">2 · Unit</h2>
      <Units
        units={transport.current?.units ?? []}
        chosen={unit}
        choose={chooseUnit}
        add={() => place.open({ kind: "unit" })}
      />
    </section>
    <section class="stack hospitals" class:not-on-phone={pane !== 1} aria-label="Hospital">
      <h2 class="not-on-phone">3 · Hospital · room left</h2>
      <HospitalList
        hospitals={scene.hospitals}
        chosen={going}
        choose={(name) => departure.set({ hospital: name === hospital ? null : name })}
      />
    </section>
    <div class="foot">
      <div class="call" class:not-on-phone={!caution && pane === 0 && (tags.length > 0 || !lastCall)}>
        {#if caution}
          <RadioCall urgent heading="Check" words={caution} />
        {:else if boarding.current?.call}
          <RadioCall heading="Read on the radio" words="“{boarding.current.call.words}”" />
        {:else if lastCall && tags.length === 0}
          <RadioCall
            heading={lastCall.advised_at === null ? "Last departure" : "Last departure, Control advised"}
            words="“{lastCall.words}”"
            call={lastCall}
          />
        {:else}
          <RadioCall
            heading="To log a departure"
            words="Tap the patients, the unit, then Depart. The hospital can follow later."
          />
        {/if}
      </div>
      <button onclick={() => place.open({ kind: "log" })}>Log<br />{transport.current?.trips.length ?? 0}</button>
      <button onclick={() => (timing = true)}>ETA<br />{eta === null ? "none" : `${eta} min`}</button>
      <button disabled={!unit || tags.length === 0} onclick={() => log(false)}>Load<br />only</button>
      <button class="main" disabled={!unit || tags.length === 0} onclick={() => log(true)}>
        {at === null ? "Depart now" : `Departed ${time(at)}`}
        {#if unit && tags.length}<small class="one-line">{aboard}{going ? ` to ${going}` : ""}</small>{/if}
      </button>
    </div>
  </div>
{/if}

<style>
  .transport {
    display: grid;
    grid-template: "patients units hospitals" minmax(0, 1fr) "foot foot foot" auto / 1fr 300px 410px;
    gap: var(--gap) 16px;
  }

  .patients {
    grid-area: patients;
  }

  .units {
    grid-area: units;
  }

  .hospitals {
    grid-area: hospitals;
  }

  .foot {
    display: grid;
    grid-area: foot;
    grid-template-columns: 1fr repeat(3, 96px) 300px;
    gap: var(--gap);
  }

  .foot button {
    padding: 0 4px;
  }

  .open {
    flex: none;
    padding: 0 8px;
  }

  .main small {
    display: block;
    white-space: normal;
    color: inherit;
  }

  @media (orientation: portrait) {
    .transport {
      grid-template: "patients patients" minmax(0, 1.2fr) "units hospitals" minmax(0, 1fr) "foot foot" auto / 1fr 1.4fr;
    }

    .foot {
      grid-template-columns: repeat(3, 1fr) 3fr;
    }

    .call {
      grid-column: 1 / -1;
    }
  }

  @media (max-width: 600px) {
    .transport {
      display: flex;
      flex-direction: column;
    }

    .patients,
    .hospitals {
      flex: 1 1 0;
    }

    .units {
      flex: none;
      height: 126px;
      padding-top: 6px;
      border-top: 2px solid var(--edge);
    }

    .foot {
      grid-template-columns: 58px 68px 58px 1fr;
      font-size: 16px;
    }
  }
</style>
