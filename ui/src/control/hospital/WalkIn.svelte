<script lang="ts">
  import type { Category, Expecting } from "../../api/types";
  import { actions } from "../../state/actions.svelte";
  import Dialog from "../Dialog.svelte";
  import { CATEGORY, type Entered, type Field } from "../form";
  import Form from "../Form.svelte";
  import { followed, nameOf } from "./following.svelte";

  const { close }: { close: () => void } = $props();
  const own = followed();
  const incidents: Expecting[] = $derived(own.view?.incidents ?? []);
  const fields: Field[] = $derived([
    { ...CATEGORY, label: "Hospital triage", required: true },
    { name: "tag", label: "Tag, if they have one" },
    {
      name: "incident",
      label: "From which incident",
      required: true,
      options: incidents.map((one) => [one.id, nameOf(one)]),
      value: incidents.length === 1 ? incidents[0]?.id : null,
    },
  ]);

  async function log({ text }: Entered): Promise<void> {
    const receive = { hospital: own.hospital, tag: text("tag"), category: text<Category>("category") };
    if (await actions.act({ receive }, { incident: text("incident") })) close();
  }
</script>

<Dialog title="Walk-in" {close}>
  {#if incidents.length}
    <div class="first"><Form label="Walk-in" {fields} button="Log the walk-in" submit={log} /></div>
  {:else}
    <p>No incident is open. Phone Control, which can open one.</p>
  {/if}
</Dialog>
