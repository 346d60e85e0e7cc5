<!-- One patient, in the order of their tag. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Alert, AlertKind, Patient } from "../../api/types";
  import IconButton from "../../parts/controls/IconButton.svelte";
  import type { IconName } from "../../parts/icons";
  import { destinationOf, placeOf, sourceOf, warningsOf } from "../../parts/words";
  import { ago, time } from "../../state/clock.svelte";
  import { isDrafted } from "../../state/draft.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { isOverdue } from "../board/marks";
  import Who from "../identity/Who.svelte";
  import { place, type PatientPanel } from "../place.svelte";
  import Banner from "./Banner.svelte";
  import NextStep from "./NextStep.svelte";
  import Signs from "./Signs.svelte";
  import Summary from "./Summary.svelte";

  const { patient }: { patient: Patient } = $props();
  const id: string = $derived(patient.id);
  const asked = watched(() => ask("patient_page", { incident: live.incident, patient: id }));
  const [course = null, care, history = []] = $derived(asked.current ?? []);
  const warnings: string[] = $derived([
    ...(patient.undone ? ["Undone, so not counted"] : []),
    ...warningsOf({ ...patient, disputes: [], new_tag_due: false }).map(([, long]) => long),
    ...(isOverdue(patient) ? [`Reassess: last seen ${ago(patient.looked_at ?? 0)}`] : []),
  ]);
  const toCheck: Alert[] = $derived(
    [...(live.scene?.alerts ?? []), ...(live.scene?.reminders ?? [])].filter(({ patients }) => patients.includes(id)),
  );
  /** Where each reminder is put right. */
  const CURES: Partial<Record<AlertKind, PatientPanel>> = {
    trauma_step_due: "details",
    new_tag_due: "new-tag",
    tag_due: "new-tag",
  };
  const cure = (kind: PatientPanel | undefined): void => place.open(kind ? { kind, patient: id } : { kind: "alerts" });
  const TASKS: [PatientPanel, IconName, string][] = [
    ["vitals", "vitals", "Vitals"],
    ["treatment", "treat", "Treat"],
    ["details", "details", "Details"],
    ["move", "place", "Move"],
    ["other", "other", "Other"],
  ];
</script>

<section class="patient" aria-label="Patient {patient.label}">
  <Banner {patient} was={course?.was ?? null} />
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="body" role="region" aria-label="Record" tabindex="0">
    <div class="stack">
      {#each warnings as warning (warning.slice(0, 7))}<p class="card attention"><b>{warning}</b></p>{/each}
      {#each toCheck as { kind, text }, at (at)}
        <button class="choice attention" onclick={() => cure(CURES[kind])}>{text}</button>
      {/each}
      {#each TASKS.filter(([kind]) => isDrafted(`${kind}/${id}`)) as [kind] (kind)}
        <button class="choice attention" onclick={() => cure(kind)}>
          The {kind} that you began {kind === "treatment" ? "is" : "are"} not saved. Tap to finish.
        </button>
      {/each}
      <Summary {patient} />
      <Who {patient} />
      <Signs {course} />
      <div class="pair">
        <section class="card" aria-label="Treatments">
          <h2>Treatments</h2>
          {#each [...(care?.treatments ?? [])].sort(([one], [other]) => other - one) as [at, text], line (line)}
            <p>{text} <small>{time(at)}, {ago(at)}</small></p>
          {:else}
            <p class="soft">{care ? "None yet" : ""}</p>
          {/each}
        </section>
        <section class="card" aria-label="Where">
          <h2>Where</h2>
          {#if patient.stage === "on_scene"}<p>
              {placeOf(patient)}{patient.area || patient.ready ? "" : ", not on a tarp yet"}
            </p>{/if}
          {#if destinationOf(patient)}<p>{destinationOf(patient)}</p>{:else if patient.transportable}<p class="soft">
              No destination yet
            </p>{/if}
        </section>
      </div>
    </div>
    <section class="card stack history" aria-label="What happened">
      <div class="line">
        <h2>History</h2>
        <button onclick={() => place.open({ kind: "history", patient: id })}>Undo or restore</button>
      </div>
      <ol aria-label="History">
        {#each [...history].sort((one, other) => other.at - one.at) as line (line.entry.join())}
          <li>
            <time>{time(line.at)}</time><span class:struck={line.undone}>{line.text}</span><small>
              {sourceOf(line)}
            </small>
          </li>
        {/each}
      </ol>
    </section>
  </div>
  <div class="foot">
    {#each TASKS as [kind, icon, label] (kind)}
      <IconButton
        {icon}
        {label}
        disabled={patient.undone || (kind === "move" && patient.stage !== "on_scene")}
        onclick={() => place.open({ kind, patient: id })}
      />
    {/each}
    <NextStep {patient} />
  </div>
</section>

<style>
  .patient {
    display: grid;
    grid-template: "banner" auto "body" minmax(120px, 1fr) "foot" auto / minmax(0, 1fr);
    gap: var(--gap);
  }

  .body {
    display: grid;
    grid-area: body;
    grid-template-columns: 1fr minmax(300px, 32%);
    align-items: start;
    gap: var(--gap);
    overflow-y: auto;
  }

  .pair {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr));
    gap: var(--gap);
  }

  .pair p {
    margin-top: 4px;
  }

  .pair small {
    white-space: nowrap;
  }

  .history {
    padding: 4px 4px 10px 12px;
  }

  .line {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }

  li {
    display: grid;
    grid-template-columns: 56px 1fr;
    padding: 4px 0;
    font-size: var(--small);
  }

  li small {
    grid-column: 2;
  }

  time {
    font-weight: 700;
  }

  .foot {
    display: grid;
    grid-area: foot;
    grid-template: var(--main-action) / repeat(5, 1fr) 32%;
    gap: var(--gap);
  }

  .foot > :global(button) {
    padding: 0 2px;
  }

  @media (orientation: portrait) {
    .body {
      grid-template-columns: minmax(0, 1fr);
      grid-auto-rows: max-content;
    }

    .foot {
      grid-template: auto / repeat(5, 1fr);
    }

    .foot > :global(.main) {
      grid-column: 1 / -1;
    }
  }

  @media (max-width: 600px) {
    .foot > :global(.iconed) {
      flex-direction: column;
      gap: 0;
      font-size: var(--small);
    }
  }
</style>
