<!-- Who is sought, and for an inquiry who asks. -->
<script lang="ts">
  import { untrack, type Snippet } from "svelte";
  import type { Feature, Inquirer, Sex, Sought } from "../../api/types";
  import Features from "../../identity/Features.svelte";
  import { AGE, SEX, type Entered, type Field } from "../../parts/forms/form";
  import Form from "../../parts/forms/Form.svelte";

  interface Props {
    label: string;
    button: string;
    isSearch?: boolean;
    sought?: Sought;
    asking?: Inquirer;
    typed?: (sought: Sought) => void;
    submit: (sought: Sought, asking: Inquirer, anyTime: boolean) => Promise<unknown>;
    children?: Snippet;
  }

  const { label, button, isSearch = false, sought, asking, typed, submit, children }: Props = $props();
  const fields: Field[] = untrack(() => [
    { name: "name", label: "Name, or tag", value: sought?.name },
    { ...AGE, value: sought?.age },
    { name: "born", label: "Born, as 06/30/1986", value: sought?.born },
    { ...SEX, value: sought?.sex },
    ...(isSearch
      ? [{ name: "any_time", label: "Older than 2 weeks too", kind: "check" } satisfies Field]
      : [
          { name: "asker", label: "Who is asking", required: true, value: asking?.name },
          { name: "relation", label: "Their relation", value: asking?.relation },
          { name: "contact", label: "How to reach them", required: true, value: asking?.contact },
          { name: "note", label: "Note", value: asking?.note },
        ]),
  ]);
  let features: Feature[] = $state.raw(untrack(() => sought?.appearance ?? []));
  let other: string = $state("");
  let isDescribing: boolean = $state(untrack(() => !isSearch));
  let entered: Entered | undefined;

  /** What was typed and not added counts too. */
  const soughtIn = (entered?: Entered): Sought => ({
    name: entered?.text("name"),
    age: entered?.number("age"),
    born: entered?.text("born"),
    sex: entered?.text<Sex>("sex"),
    appearance: [...features, ...(other.trim() ? [{ aspect: "other", word: other } as const] : [])],
  });

  function mark(feature: Feature, present: boolean): boolean {
    const others = features.filter(({ aspect, word }) => aspect !== feature.aspect || word !== feature.word);
    [features, other] = [present ? [...others, feature] : others, feature.word === other ? "" : other];
    typed?.(soughtIn(entered));
    return true;
  }

  function send(all: Entered): Promise<unknown> {
    const { text, checked } = all;
    const asking = {
      name: text("asker") ?? "",
      relation: text("relation"),
      contact: text("contact") ?? "",
      note: text("note"),
    };
    return submit(soughtIn(all), asking, checked("any_time"));
  }
</script>

<div class="first">
  <Form {label} {fields} {button} keeps submit={send} typed={(now) => typed?.(soughtIn((entered = now)))} />
</div>
{#if isSearch}
  <div class="wrap">
    <button aria-pressed={isDescribing} onclick={() => (isDescribing = !isDescribing)}>
      By description{features.length ? `: ${features.length} chosen` : ""}
    </button>
    {@render children?.()}
  </div>
{/if}
{#if isDescribing}<Features chosen={features} {mark} bind:typed={other} />{/if}
