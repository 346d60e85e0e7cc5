<script lang="ts">
  import { ask } from "../api/station";
  import type { Patient, PatientId, Scene } from "../api/types";
  import Alerts from "../parts/Alerts.svelte";
  import Counts from "../parts/Counts.svelte";
  import PatientList from "../parts/PatientList.svelte";
  import Reconciliation from "../parts/Reconciliation.svelte";
  import TransportLog from "../parts/TransportLog.svelte";
  import { counted, LIVING, signed, WORD } from "../parts/words";
  import { actions } from "../state/actions.svelte";
  import { dayAndTime, time } from "../state/clock.svelte";
  import { live, watched } from "../state/live.svelte";
  import { Selection } from "../state/selection.svelte";
  import Dialog from "./Dialog.svelte";
  import Hospitals from "./Hospitals.svelte";
  import PatientDialog from "./PatientDialog.svelte";

  const { scene }: { scene: Scene } = $props();
  let closing: boolean = $state(false);
  let verb: string = $state("");
  let everyone: boolean = $state(false);
  let opened: PatientId | null = $state(null);
  const open = (patient: PatientId): void => void (opened = patient);

  const patients: Patient[] = $derived(
    everyone ? live.patients : live.patients.filter(({ awaiting_answer }) => awaiting_answer),
  );
  const selection = new Selection("console", () => patients);
  const tags: PatientId[] = $derived(selection.ids);
  const transport = watched(() => ask("transport", { incident: live.incident }));

  const about: string = $derived.by(() => {
    const { nature, location } = scene.particulars;
    const standing = `${counted(scene.total, "patient")}: ${scene.on_scene} on scene, ${scene.transported} transported`;
    return [scene.level?.name, standing, nature, location, `began ${dayAndTime(scene.opened_at)}`]
      .filter(Boolean)
      .join(" · ");
  });

  const headCount: string = $derived.by(() => {
    const count = scene.tarps.head_count;
    if (!count) return "No tarp head count yet";
    const tarps = LIVING.map((tarp) => {
      const difference = count.difference[tarp];
      return `${count.counted[tarp]} ${WORD[tarp]}${difference ? ` (${signed(difference)} on tagged)` : ""}`;
    });
    return `Head count ${time(count.at)}: ${tarps.join(", ")}`;
  });

  async function assign(hospital: string): Promise<void> {
    if (await actions.act({ assign_destination: { tags, hospital } })) selection.clear();
  }
</script>

<div class="top">
  <div class="grows">
    <h1>{scene.drill ? "DRILL · " : ""}{scene.incident}{scene.status === "closed" ? " · closed" : ""}</h1>
    <p class="soft">{about}</p>
    <p class="soft">{headCount}</p>
  </div>
  <Counts counts={scene.counts} />
  {#if scene.status === "open"}
    <button onclick={() => (closing = true)}>Before closing</button>
  {:else}
    <button onclick={() => actions.act({ reopen_incident: {} })}>Reopen</button>
  {/if}
</div>

<div class="desk">
  <section class="stack requests" aria-label="Requests">
    <div class="wrap">
      <button aria-pressed={!everyone} onclick={() => (everyone = false)}>Requests · {scene.awaiting_answer}</button>
      <button aria-pressed={everyone} onclick={() => (everyone = true)}>All patients · {scene.total}</button>
      <span class="grows"></span>
      <button
        disabled={patients.length === 0}
        onclick={() => (tags.length ? selection.clear() : selection.add(patients.map(({ id }) => id)))}
      >
        {tags.length ? "Clear" : "Choose all"}
      </button>
    </div>
    {#key everyone}
      <PatientList
        label="Patients"
        {patients}
        {selection}
        empty={everyone ? "No patients yet." : "No request is waiting."}
      >
        {#snippet action({ id, label })}
          <button class="history" aria-label="History of {label}" onclick={() => open(id)}>History</button>
        {/snippet}
      </PatientList>
    {/key}
  </section>
  <section class="stack hospitals" aria-label="Hospitals">
    <Hospitals hospitals={scene.hospitals} chosen={tags.length} {assign} />
  </section>
  <section class="stack scrolls log" aria-label="Alerts and transport">
    {#if scene.alerts.length}
      <h2>To check · {scene.alerts.length}</h2>
      <Alerts alerts={scene.alerts} {open} />
    {/if}
    <h2>Transport log</h2>
    <TransportLog trips={transport.current?.trips ?? []} {open} />
  </section>
</div>

{#if closing}
  <Dialog title="Before closing" close={() => (closing = false)}>
    <Reconciliation {open} bind:closing={verb} />
    <button class="primary" onclick={async () => (closing = !(await actions.act({ close_incident: {} })))}>
      {verb}
    </button>
  </Dialog>
{/if}
{#if opened}<PatientDialog id={opened} close={() => (opened = null)} />{/if}

<style>
  .top {
    display: flex;
    align-items: center;
    gap: 16px;
  }

  .top :global(li) {
    border-color: var(--edge);
  }

  .desk {
    display: grid;
    flex: 1 0 480px;
    grid-template: "requests hospitals" minmax(0, 3fr) "requests log" minmax(0, 2fr) / minmax(420px, 1fr) minmax(
        0,
        1.7fr
      );
    gap: 12px 18px;
    min-height: 0;
  }

  .requests {
    grid-area: requests;
  }

  .hospitals {
    grid-area: hospitals;
  }

  .log {
    grid-area: log;
  }

  .history {
    flex: none;
    padding: 0 10px;
    border-color: var(--line);
  }

  @media (max-width: 1100px) {
    .top {
      flex-wrap: wrap;
    }

    .top > .grows {
      flex-basis: 100%;
    }

    .desk {
      flex-basis: auto;
      grid-template: "requests" 360px "hospitals" 400px "log" auto / minmax(0, 1fr);
    }
  }
</style>
