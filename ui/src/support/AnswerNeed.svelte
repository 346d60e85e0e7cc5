<!-- The answer of whoever has a request now. -->
<script lang="ts">
  import type { Need, Rest } from "../api/types";
  import Folded from "../parts/forms/Folded.svelte";
  import type { Entered, Field } from "../parts/forms/form";
  import { actions } from "../state/actions.svelte";

  const { need, label }: { need: Need; label: string } = $props();
  const fields: Field[] = $derived([
    { name: "sent", label: `Sent, of ${need.to_find}`, kind: "number", value: need.to_find },
    {
      name: "rest",
      label: "Any that are left",
      required: true,
      value: "kept",
      options: [
        ["kept", "Still looking"],
        ...(need.next ? [["passed_up", `Pass to ${need.next}`] as const] : []),
        ["refused", "Refuse"],
      ],
    },
    { name: "note", label: "Note" },
  ]);

  function answer({ text, number }: Entered): Promise<unknown> {
    const { id: request, step, incident } = need;
    const said = { sent: number("sent") ?? 0, rest: text<Rest>("rest") ?? "kept", note: text("note") };
    return actions.act({ answer_request: { request, step, ...said } }, { incident });
  }
</script>

<!-- An answer that was begun for one office must not be saved as the next one's. -->
{#key `${need.step} ${need.to_find}`}
  <Folded {label} of={need.item} {fields} button="Save {need.with}'s answer" submit={answer} />
{/key}
