<!-- The scene's own records, typed in when it has only a radio. They join the tablets' by incident name and tag. -->
<script lang="ts">
  import type { Category, Mode, Scene, Sex } from "../../api/types";
  import { MODES } from "../../api/words";
  import { optionsOf } from "../../parts/controls/options";
  import { counted } from "../../parts/words";
  import { live } from "../../state/live.svelte";
  import { actions } from "../../state/actions.svelte";
  import {
    AGE,
    CATEGORY,
    COORDINATES,
    named,
    PER_TARP,
    perTarp,
    SEX,
    type Entered,
    type Field,
  } from "../../parts/forms/form";
  import Form from "../../parts/forms/Form.svelte";
  import { PARTICULARS, particularsIn } from "./particulars";

  const { scene }: { scene: Scene } = $props();
  const PATIENT: Field[] = [
    { name: "tag", label: "Tag, if it has one" },
    { ...CATEGORY, required: true },
    AGE,
    SEX,
    { name: "injury", label: "Injury" },
    { name: "burn", label: "Burn", kind: "check" },
    { name: "ready", label: "Wants a destination", kind: "check", value: true },
  ];
  const departure: Field[] = $derived([
    { name: "tags", label: "Tags, with commas", required: true },
    { name: "unit", label: "Unit", required: true },
    {
      name: "mode",
      label: "By",
      options: optionsOf(MODES),
    },
    { name: "hospital", label: "Hospital, if not assigned", options: named(scene.hospitals.map(({ name }) => name)) },
    { name: "eta", label: "ETA, minutes", kind: "number" },
  ]);
  const particulars: Field[] = $derived(
    PARTICULARS.map((field) => ({ ...field, value: scene.particulars[field.name as keyof Scene["particulars"]] })),
  );

  const others: [string, string][] = $derived(
    (live.board?.open ?? []).flatMap(({ id, incident, total, drill }): [string, string][] =>
      id === scene.id || drill !== scene.drill ? [] : [[id, `${incident} (${counted(total, "patient")})`]],
    ),
  );

  async function addPatient({ text, number, checked }: Entered): Promise<unknown> {
    const [tag, category] = [text("tag"), text<Category>("category") ?? "immediate"];
    const details = {
      age: number("age"),
      sex: text<Sex>("sex"),
      injury: text("injury"),
      burn: checked("burn") || undefined,
    };
    const receipt = await actions.act(
      tag ? { tag: { tag, category, ...details } } : { ribbon: { category, ...details } },
    );
    return receipt && checked("ready") ? actions.act({ request_destination: { tags: receipt.patients } }) : receipt;
  }

  function depart({ text, number }: Entered): Promise<unknown> {
    const tags = (text("tags") ?? "").split(",").filter((tag) => tag.trim());
    return actions.act({
      depart: {
        tags,
        unit: text("unit") ?? "",
        mode: text<Mode>("mode"),
        hospital: text("hospital"),
        eta_minutes: number("eta"),
      },
    });
  }

  function addSite(entered: Entered): Promise<unknown> {
    return actions.act({
      add_site: {
        name: entered.text("name") ?? "",
        lat: entered.number("lat"),
        lon: entered.number("lon"),
        ...perTarp(entered),
      },
    });
  }
</script>

<h2>A patient</h2>
<div class="first"><Form label="Patient" fields={PATIENT} button="Add patient" submit={addPatient} /></div>
<h2>A departure</h2>
<Form label="Departure" fields={departure} button="Log departure" submit={depart} />
<h2>A head count</h2>
<Form
  label="Head count"
  fields={PER_TARP}
  button="Log head count"
  submit={(entered) => actions.act({ count_tarps: perTarp(entered) })}
/>
<h2>The incident</h2>
<Form
  keeps
  label="Incident"
  fields={particulars}
  button="Save incident"
  submit={(entered) => actions.act({ describe_incident: particularsIn(entered) })}
/>
{#if others.length}
  <h2>The same incident, under another name</h2>
  <Form
    label="Merge"
    fields={[{ name: "with", label: "The other incident", required: true, options: others }]}
    button="Merge the two"
    submit={({ text }) => actions.act({ merge_incident: { with: text("with") ?? "" } })}
  />
{/if}
<h2>A field treatment site, and how many patients it can take</h2>
<Form
  label="Field treatment site"
  fields={[{ name: "name", label: "Site's name", required: true }, ...PER_TARP, ...COORDINATES]}
  button="Add site"
  submit={addSite}
/>
