<!-- The review's meeting, what it found, who is to put that right, and the reports that are owed. -->
<script lang="ts">
  import { ask } from "../api/station";
  import type { Command, IncidentId } from "../api/types";
  import SaveForm from "../paper/SaveForm.svelte";
  import Folded from "../parts/forms/Folded.svelte";
  import type { Entered, Field } from "../parts/forms/form";
  import Form from "../parts/forms/Form.svelte";
  import { actions } from "../state/actions.svelte";
  import { watched } from "../state/live.svelte";
  import Actions from "./Actions.svelte";
  import Diagnoses from "./Diagnoses.svelte";
  import People from "./People.svelte";
  import Reports from "./Reports.svelte";

  const { incident }: { incident: IncidentId } = $props();
  const critique = watched(() => ask("critique", { incident }));
  const act = (command: Command): Promise<unknown> => actions.act(command, { incident });
  const FINDING: Field[] = [
    { name: "text", label: "Finding", required: true },
    { name: "well", label: "Went well", kind: "check" },
  ];
  const ACTION: Field[] = [
    { name: "text", label: "Action", required: true },
    { name: "owner", label: "Owner", required: true },
    { name: "due", label: "Due", kind: "date", required: true },
  ];
  const actionIn = ({ text }: Entered): { text: string; owner: string; due: string } => ({
    text: text("text") ?? "",
    owner: text("owner") ?? "",
    due: text("due") ?? "",
  });
</script>

{#if critique.current}
  {@const { today, meeting, reports, is_exercise } = critique.current}
  <div class="panels">
    <div class="stack">
      <section class="card stack" aria-label="The review">
        <div class="entry">
          <h2>{meeting.on ? `The review of ${meeting.on}` : "No review is recorded"}</h2>
          <Folded
            label="Date and minutes"
            fields={[
              { name: "on", label: "Date", kind: "date", required: true, value: meeting.on ?? today },
              { name: "minutes", label: "Minutes", kind: "long", value: meeting.minutes },
            ]}
            button="Save the review"
            draft="{incident}/minutes"
            submit={({ text }) => act({ hold_review: { on: text("on") ?? "", minutes: text("minutes") } })}
          />
        </div>
        {#if meeting.minutes}<p class="minutes">{meeting.minutes}</p>{/if}
        <h2>Attendees</h2>
        <People
          label="Attendees"
          people={meeting.attendees}
          {incident}
          adding={(person) => ({ add_attendee: person })}
        />
      </section>
      <section class="card stack" aria-label="Reports owed">
        <h2>Reports</h2>
        <Reports all={reports} />
        {#if is_exercise === false}
          <button onclick={() => act({ enter_drill: {} })}>Enter this drill as an exercise</button>
        {:else if is_exercise}
          <p>This drill is entered as an exercise.</p>
        {/if}
      </section>
    </div>
    <div class="stack">
      <section class="card stack" aria-label="Findings">
        <h2>Findings</h2>
        <ul class="entries">
          {#each meeting.findings as { id, text, went_well } (id.join())}
            <li class="entry">
              <p><small>{went_well ? "Went well" : "To improve"}</small><br />{text}</p>
              <Folded
                label="Assign an action"
                of={text}
                fields={ACTION}
                button="Assign it"
                submit={(entered) => act({ assign_action: { ...actionIn(entered), finding: id } })}
              />
              <button aria-label="{text}: Remove" onclick={() => act({ undo: { entries: [id] } })}>Remove</button>
            </li>
          {/each}
        </ul>
        <Form
          label="New finding"
          fields={FINDING}
          button="Add"
          draft="{incident}/finding"
          submit={({ text, checked }) => act({ add_finding: { text: text("text") ?? "", went_well: checked("well") } })}
        />
      </section>
      <section class="card stack" aria-label="Actions">
        <h2>Corrective actions</h2>
        <Actions all={critique.current.actions} />
        <div class="wrap">
          <Folded
            label="Another action"
            fields={ACTION}
            button="Assign it"
            submit={(entered) => act({ assign_action: actionIn(entered) })}
          />
        </div>
      </section>
      <SaveForm title="critique" form="critique" {incident} />
    </div>
  </div>
  <Diagnoses {incident} />
{/if}

<style>
  .minutes {
    white-space: pre-line;
  }
</style>
