<script lang="ts">
  import { ask } from "../../api/station";
  import type { Posted, Posting } from "../../api/types";
  import { HAZARDS, POSTING_LABELS } from "../../api/words";
  import Choices from "../../parts/controls/Choices.svelte";
  import TextField from "../../parts/controls/TextField.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const { kind, name }: { kind: Posting; name: string | null } = $props();
  const post = watched(() => ask("command_post", { incident: live.incident }));
  const posted: Posted | undefined = $derived(
    post.current?.postings.find((one) => one.kind === kind && one.name === name),
  );
  const draft = new Draft(
    () => `posting/${kind}/${name}`,
    () => ({ name: name ?? "", value: posted?.value ?? "" }),
  );
</script>

<Sheet title={name ?? `A new ${kind}`}>
  {#if !name}<TextField label="Name" value={draft.value.name} change={(name) => draft.set({ name })} />{/if}
  {#if posted?.choices.length}
    <Choices
      labelled
      label="From the plan"
      options={posted.choices}
      chosen={draft.value.value}
      choose={(value) => draft.set({ value })}
    />
  {/if}
  <TextField
    label={name === HAZARDS ? "What Control and the hospitals must know" : POSTING_LABELS[kind]}
    value={draft.value.value}
    change={(value) => draft.set({ value })}
  />
  {#snippet foot()}
    <button
      class="main"
      disabled={!name && !draft.value.value}
      onclick={() => place.save({ post: { kind, ...draft.value } }, draft)}
    >
      Save
    </button>
  {/snippet}
</Sheet>
