<script lang="ts">
  import { ask } from "../../api/station";
  import type { Patient, PatientId, Scene, Unit } from "../../api/types";
  import PatientList from "../../parts/PatientList.svelte";
  import { destinationOf } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { Selection } from "../../state/selection.svelte";
  import HospitalList from "../HospitalList.svelte";
  import Panes from "../Panes.svelte";
  import { place } from "../place.svelte";
  import RadioCall from "../RadioCall.svelte";
  import Eta from "./Eta.svelte";
  import NewUnit from "./NewUnit.svelte";
  import Units from "./Units.svelte";

  const { scene }: { scene: Scene } = $props();
  let pane: number = $state(0);
  let asking: "unit" | "eta" | null = $state(null);
  let unit: string | null = $state(null);
  /** Only when the person picks one. Otherwise the station goes by the assignments. */
  let hospital: string | null = $state(null);
  let eta: number | null = $state(null);

  const patients: Patient[] = $derived(live.patients.filter(({ transportable }) => transportable));
  const selection = new Selection(() => patients);
  const tags: PatientId[] = $derived(selection.ids);
  const transport = watched(() => ask("transport", { incident: live.incident }));
  const boarding = watched(() =>
    ask("boarding", { incident: live.incident, patients: tags, unit, hospital, eta_minutes: eta }),
  );
  const going: string | null = $derived(hospital ?? boarding.current?.hospital ?? null);
  const lastCall: string | undefined = $derived(transport.current?.trips.at(-1)?.call);
  const caution: string | null = $derived(boarding.current?.caution ?? null);

  function chooseUnit({ name, loaded }: Unit): void {
    unit = name === unit ? null : name;
    if (unit) selection.add(loaded);
  }

  async function log(departing: boolean): Promise<void> {
    if (!unit) return;
    const load = { tags, unit, hospital: hospital ?? undefined };
    if (!(await actions.act(departing ? { depart: { ...load, eta_minutes: eta ?? undefined } } : { load }))) return;
    selection.clear();
    [unit, hospital, eta, pane] = [null, null, null, 0];
  }
</script>

{#if asking === "unit"}
  <NewUnit done={(name) => ([unit, asking] = [name ?? unit, null])} />
{:else if asking === "eta"}
  <Eta chosen={eta} done={(minutes) => ([eta, asking] = [minutes, null])} />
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
      />
    </section>
    <section class="stack units" class:not-on-phone={pane !== 0} aria-label="Unit">
      <h2 class="not-on-phone">2 · Unit</h2>
      <Units units={transport.current?.units ?? []} chosen={unit} choose={chooseUnit} add={() => (asking = "unit")} />
    </section>
    <section class="stack hospitals" class:not-on-phone={pane !== 1} aria-label="Hospital">
      <h2 class="not-on-phone">3 · Hospital · room left</h2>
      <HospitalList
        hospitals={scene.hospitals}
        chosen={going}
        choose={(name) => (hospital = name === hospital ? null : name)}
      />
    </section>
    <div class="foot">
      <div class="call" class:not-on-phone={!caution && pane === 0 && (tags.length > 0 || !lastCall)}>
        {#if caution}
          <RadioCall urgent heading="Check the hospital" words={caution} />
        {:else if boarding.current?.call}
          <RadioCall heading="Read on the radio" words="“{boarding.current.call}”" />
        {:else if lastCall && tags.length === 0}
          <RadioCall heading="Last departure" words="“{lastCall}”" />
        {:else}
          <RadioCall
            heading="To log a departure"
            words="Tap the patients, the unit, then Depart. The hospital can follow later."
          />
        {/if}
      </div>
      <button onclick={() => place.open({ kind: "log" })}>Log<br />{transport.current?.trips.length ?? 0}</button>
      <button onclick={() => (asking = "eta")}>ETA<br />{eta === null ? "none" : `${eta} min`}</button>
      <button disabled={!unit || tags.length === 0} onclick={() => log(false)}>Load<br />only</button>
      <button class="main" disabled={!unit || tags.length === 0} onclick={() => log(true)}>
        Depart now
        {#if unit && tags.length}<small class="one-line">{tags.length} to {going ?? "no set hospital"}</small>{/if}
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

  .main small {
    display: block;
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
