<!-- A form that is seldom needed. It is a button until then, and again once it is saved. -->
<script lang="ts">
  import type { Entered, Field } from "./form";
  import Form from "./Form.svelte";

  interface Props {
    label: string;
    /** Tells its button from the others of a list. */
    of?: string;
    fields: Field[];
    button: string;
    submit: (entered: Entered) => Promise<unknown>;
    draft?: string;
  }

  const { label, of, fields, button, submit, draft }: Props = $props();
  let isOpen: boolean = $state(false);

  async function save(entered: Entered): Promise<unknown> {
    const saved = await submit(entered);
    isOpen = !saved;
    return saved;
  }
</script>

<button aria-label={of && `${of}: ${label}`} aria-pressed={isOpen} onclick={() => (isOpen = !isOpen)}>{label}</button>
{#if isOpen}
  <div {@attach (form) => form.scrollIntoView({ block: "nearest" })}>
    <Form {label} {fields} {button} {draft} submit={save} />
  </div>
{/if}

<style>
  div {
    order: 1;
    width: 100%;
  }
</style>
