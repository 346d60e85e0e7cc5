<!-- A hospital's evacuation under way. Each patient who is listed is a request for a transfer at the desk. -->
<script lang="ts">
  import type { Category, Evacuation, Mode, Sex } from "../../api/types";
  import { MODES } from "../../api/words";
  import { optionsOf } from "../../parts/controls/options";
  import { AGE, SEX, type Entered, type Field } from "../../parts/forms/form";
  import Form from "../../parts/forms/Form.svelte";
  import { LIVING, titled, WORD } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";

  const { evacuation, closed, lists }: { evacuation: Evacuation; closed: boolean; lists: boolean } = $props();
  const { hospital, incident, drill, words } = $derived(evacuation);
  const FIELDS: Field[] = [
    { name: "tag", label: "Tag or wristband" },
    { name: "category", label: "How urgent", required: true, options: LIVING.map((one) => [one, WORD[one]]) },
    { name: "name", label: "Name" },
    AGE,
    SEX,
    { name: "injury", label: "Condition and needs" },
    { name: "mode", label: "By", options: optionsOf(MODES) },
  ];

  function list({ text, number }: Entered): Promise<unknown> {
    const who = {
      tag: text("tag"),
      name: text("name"),
      age: number("age"),
      sex: text<Sex>("sex"),
      injury: text("injury"),
    };
    const needs = { category: text<Category>("category") ?? "immediate", mode: text<Mode>("mode") };
    return actions.act({ list_evacuee: { hospital, ...who, ...needs } }, { incident });
  }
</script>

<section class="card stack" aria-label="Evacuation">
  <div class="entry">
    <h2>{titled(closed ? `${hospital}'s evacuation is closed` : `${hospital} is evacuating`, drill)}</h2>
    {#if lists && !closed && evacuation.is_empty}
      <button onclick={() => actions.act({ call_off_evacuation: { hospital } }, { incident })}>Call it off</button>
    {/if}
  </div>
  <p><b>{words}</b></p>
  {#if lists && !closed}
    <Form label="Patient to move" fields={FIELDS} button="List, and ask for a hospital" submit={list} />
    <p class="soft">Control gives each a hospital. Log each transfer on the patient, as the unit leaves.</p>
  {/if}
</section>
