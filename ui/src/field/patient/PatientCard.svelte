<script lang="ts">
  import type { Area, Category, Command, Patient } from "../../api/types";
  import { AREAS } from "../../api/words";
  import History from "../../parts/patients/History.svelte";
  import { whoIs } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { finder } from "../../state/finder.svelte";
  import { live } from "../../state/live.svelte";
  import Colours from "../Colours.svelte";
  import Panes from "../Panes.svelte";
  import { place, type PatientPanel } from "../place.svelte";
  import Sheet from "../Sheet.svelte";
  import Summary from "./Summary.svelte";

  let { patient, pane = 0 }: { patient: Patient; pane?: number } = $props();
  const tag: string = $derived(patient.id);

  const open = (kind: PatientPanel) => (): void => {
    const id = tag;
    // So that a phone comes back to the pane that it left.
    place.open({ kind: "patient", patient: id, pane });
    place.open({ kind, patient: id });
  };
  const guide = (child: boolean) => (): void => place.openGuide(child, tag);
  const withOther = (title: string, command: (pair: { tag: string; with: string }) => Command) => (): void => {
    const own = tag;
    finder.errand = {
      title: `${patient.label} ${title}`,
      among: ({ id, undone }) => id !== own && !undone,
      choose: ({ id }) => void actions.act(command({ tag: own, with: id })),
    };
  };

  const tasks: [string, () => void][] = $derived([
    ["Details", open("details")],
    ["Vitals", open("vitals")],
    ["Treatment", open("treatment")],
    [patient.tags.length ? "Replace tag" : "Give a tag", open("new-tag")],
    ["START", guide(false)],
    ["JumpSTART", guide(true)],
    ["Family of…", withOther("is family of", (pair) => ({ link_family: pair }))],
    ["Same person as…", withOther("is the same person as", (pair) => ({ merge: pair }))],
    ["Patient record", open("record")],
    ...(patient.transportable || patient.stage === "released"
      ? [["Refused or released", open("release")] as [string, () => void]]
      : []),
  ]);

  async function retriage(category: Category): Promise<void> {
    const id = tag;
    if ((await place.save({ retriage: { tag: id, category } })) && live.byId.get(id)?.new_tag_due)
      place.open({ kind: "new-tag", patient: id });
  }
</script>

<Sheet title={[patient.label, whoIs(patient)].filter(Boolean).join(" · ")} category={patient.category}>
  <div class="card-of-patient">
    <Panes names={["Triage", "Care", "History"]} bind:shown={pane} />
    <section class="stack scrolls" class:not-on-phone={pane === 2} aria-label="Change">
      {#if patient.undone}
        <p class="card attention">
          This patient was undone, and is not counted. Restore a line of the history to count them again.
        </p>
      {:else}
        <div class="stack" class:not-on-phone={pane !== 0}>
          <Colours compact choose={retriage} />
          {#if patient.stage === "on_scene"}
            <div class="buttons" role="group" aria-label="Move to">
              {#each Object.keys(AREAS) as Area[] as area (area)}
                <button aria-pressed={area === patient.area} onclick={() => place.save({ move: { tag, area } })}>
                  {AREAS[area]}
                </button>
              {/each}
            </div>
          {/if}
        </div>
        <div class="buttons tasks" class:not-on-phone={pane !== 1}>
          {#each tasks as [word, onclick] (word)}<button {onclick}>{word}</button>{/each}
        </div>
      {/if}
    </section>
    <section class="stack scrolls" class:not-on-phone={pane !== 2} aria-label="Record">
      <Summary {patient} />
      <h2>History</h2>
      <History patient={tag} />
    </section>
  </div>
</Sheet>

<style>
  .card-of-patient {
    display: grid;
    flex: 1 1 0;
    grid-template: minmax(0, 1fr) / 700px 1fr;
    gap: var(--gap) 16px;
    min-height: 0;
  }

  .buttons {
    display: grid;
    grid-template-columns: repeat(5, 1fr);
    gap: var(--gap);
  }

  .buttons button {
    padding: 0 4px;
  }

  .tasks {
    padding-top: var(--gap);
    border-top: 2px solid var(--line);
  }

  @media (max-width: 1100px) {
    .card-of-patient {
      grid-template: auto minmax(0, 1fr) / 1fr;
    }
  }

  @media (max-width: 600px) {
    .buttons {
      grid-template-columns: repeat(3, 1fr);
    }

    .tasks {
      grid-auto-rows: 72px;
      grid-template-columns: 1fr 1fr;
      padding: 0;
      border: 0;
    }
  }
</style>
