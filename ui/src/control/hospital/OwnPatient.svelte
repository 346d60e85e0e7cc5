<!-- One of a hospital's patients: their arrival, its own triage, what became of them, and a transfer. -->
<script lang="ts">
  import { Forbidden } from "../../api/station";
  import type { Category, Command, EntryId, Outcome, Sex } from "../../api/types";
  import { OUTCOMES } from "../../api/words";
  import { joined, tagsOf, whoIs } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { time } from "../../state/clock.svelte";
  import Dialog from "../Dialog.svelte";
  import { inHand } from "../down/kept";
  import Identify from "../Identify.svelte";
  import { AGE, CATEGORY, SEX, type Entered, type Field } from "../../parts/forms/form";
  import Form from "../../parts/forms/Form.svelte";
  import { door } from "./door.svelte";
  import { followed, nameOf } from "./following.svelte";
  import { categoryOf, flagsOf, foundHere, isHere, vitalsOf, whenOf, type Own } from "./own";
  import TransferForm from "../../support/TransferForm.svelte";

  const { one, close }: { one: Own; close: () => void } = $props();
  const { hospital } = followed();
  const held = inHand();
  const RECORD: Field[] = [
    { ...CATEGORY, label: "Hospital triage" },
    // A transfer has its own form, which says where they went.
    {
      name: "outcome",
      label: "Disposition",
      options: Object.entries(OUTCOMES).filter(([one]) => one !== "transferred"),
    },
    { name: "name", label: "Name" },
    AGE,
    SEX,
  ];
  const tag: string = $derived(one.patient);
  const act = (command: Command): Promise<unknown> => actions.act(command, { incident: one.incident });

  async function record({ text, number }: Entered): Promise<void> {
    const found = {
      category: text<Category>("category"),
      outcome: text<Outcome>("outcome"),
      name: text("name"),
      age: number("age"),
      sex: text<Sex>("sex"),
    };
    if (await act({ at_hospital: { tag, hospital, ...found } })) close();
  }

  async function takeBack(entries: EntryId[]): Promise<void> {
    const onFailed = (error: Error): void => {
      if (error instanceof Forbidden) actions.problem = "Someone else logged this arrival. Ask Control to undo it.";
    };
    if (await actions.act({ undo: { entries } }, { incident: one.incident, onFailed })) close();
  }
</script>

<Dialog title={one.who.label} category={categoryOf(one)} {close}>
  <p><b>{whoIs(one.who)}</b></p>
  <p>{joined([tagsOf(one.who), nameOf(one.of), one.unit, whenOf(one), isHere(one) && foundHere(one)])}</p>
  <p>
    {#each flagsOf(one) as flag (flag)}<mark class="attention">{flag}</mark>{/each}
    {joined([
      one.who.tourniquet_at !== null && `Tourniquet on since ${time(one.who.tourniquet_at)}`,
      vitalsOf(one),
      one.course.findings?.[1],
    ])}
  </p>
  <Identify subject={{ patient: one.who, incident: one.incident, hospital }} />
  {#if !isHere(one) && door.holds(one.who)}
    <p class="card attention">Their arrival is noted, and will be saved when the server is back.</p>
  {:else if !isHere(one)}
    <button class="primary" onclick={() => door.log(one.who.label, { receive: { hospital, tag } }, one.incident)}>
      {one.who.label} has arrived
    </button>
  {:else}
    <h2>At this hospital</h2>
    <div class="first"><Form label="At this hospital" fields={RECORD} button="Save" submit={record} /></div>
    <h2>Transfer to another hospital</h2>
    {#if !one.who.transfer}
      <button onclick={() => act({ request_transfer: { tag, hospital } })}>Ask Control for a hospital</button>
    {/if}
    <p class="soft">When the unit leaves:</p>
    <TransferForm
      {tag}
      {hospital}
      hospitals={held.fallback?.directory ?? []}
      to={one.who.transfer?.hospital ?? null}
      {act}
    />
    {#if one.unannounced ?? one.arrival}
      {@const entries = one.unannounced ?? one.arrival ?? []}
      <button onclick={() => takeBack(entries)}> Logged by mistake: they are not here </button>
    {/if}
  {/if}
</Dialog>
