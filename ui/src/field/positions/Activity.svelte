<script lang="ts">
  import { ask } from "../../api/station";
  import type { HistoryLine, Timestamp } from "../../api/types";
  import SaveForm from "../../paper/SaveForm.svelte";
  import TextField from "../../parts/controls/TextField.svelte";
  import Timeline from "../../parts/Timeline.svelte";
  import { actions } from "../../state/actions.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { notes } from "../../state/notes.svelte";
  import Sheet from "../Sheet.svelte";

  const PAGE = 100;
  let shown: number = $state(PAGE);
  const person: string | null = $derived(notes.get<string | null>("person", null));
  const activity = watched(() => ask("activity", { incident: live.incident, person }));
  const draft = new Draft(
    () => "note",
    () => ({ text: "" }),
  );

  function inWords({ at, patient, text, by }: HistoryLine): [Timestamp, string] {
    const about = patient ? `${live.byId.get(patient)?.label ?? patient}: ` : "";
    return [at, `${about}${text}${by && by !== person?.trim() ? ` to ${by}` : ""}`];
  }

  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (await actions.act({ note: draft.value })) draft.clear();
  }
</script>

<Sheet title="ICS 214 · {person ?? live.board?.name}">
  <form class="one-field" onsubmit={add}>
    <TextField label="A note" value={draft.value.text} change={(text) => draft.set({ text })} />
    <button class="primary" disabled={!draft.value.text}>Add note</button>
  </form>
  <Timeline
    label="Activity"
    lines={activity.current?.slice(-shown).reverse().map(inWords) ?? []}
    empty="What you record appears here by itself."
  />
  {#if (activity.current?.length ?? 0) > shown}<button onclick={() => (shown += PAGE)}>Show earlier</button>{/if}
  <SaveForm
    title="ICS 214"
    form="ics-214:{person?.trim().replace(/\s+/g, ' ') || live.board?.name}"
    incident={live.incident}
  />
</Sheet>
