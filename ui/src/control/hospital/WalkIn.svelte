<script lang="ts">
  import type { Category, Expecting } from "../../api/types";
  import { WORD } from "../../parts/words";
  import { exactTime } from "../../state/clock.svelte";
  import Dialog from "../Dialog.svelte";
  import { CATEGORY, type Entered, type Field } from "../../parts/forms/form";
  import Form from "../../parts/forms/Form.svelte";
  import { onScan } from "../frame/keys.svelte";
  import { door } from "./door.svelte";
  import { followed, nameOf } from "./following.svelte";

  /** `typed` is a tag that was typed at the door, and is nobody's on the list. */
  const { typed, close }: { typed: string; close: () => void } = $props();
  let form: Form | undefined = $state();
  const own = followed();
  const incidents: Expecting[] = $derived(own.view?.incidents ?? []);
  const fields: Field[] = $derived([
    { ...CATEGORY, label: "Hospital triage", required: true },
    { name: "tag", label: "Whole tag, if they have one", value: typed },
    {
      name: "incident",
      label: "From which incident",
      required: true,
      options: incidents.map((one) => [one.id, nameOf(one)]),
      value: incidents.length === 1 ? incidents[0]?.id : null,
    },
  ]);

  async function log({ text }: Entered): Promise<void> {
    const [tag, category] = [text("tag")?.trim() || undefined, text<Category>("category")];
    const words = tag ?? `Walk-in ${category ? WORD[category] : ""} of ${exactTime(Date.now())}`;
    close();
    await door.log(words, { receive: { hospital: own.hospital, tag, category } }, text("incident") ?? null);
  }

  onScan((tag) => form?.enter("tag", tag));
</script>

<Dialog title="Walk-in" {close}>
  {#if typed}<p class="card attention">
      <b>{typed} is nobody on your list, and is not saved.</b> If it was mistyped, go back. If they have come unannounced,
      enter their whole tag.
    </p>{/if}
  {#if incidents.length}
    <div class="first"><Form bind:this={form} label="Walk-in" {fields} button="Log the walk-in" submit={log} /></div>
  {:else}
    <p>No incident is open. Phone Control, which can open one.</p>
  {/if}
</Dialog>
