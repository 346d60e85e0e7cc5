<!-- Asking for units or supplies, and logging what came. Each request shows who has it now. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Need, Resource } from "../../api/types";
  import Choices from "../../parts/controls/Choices.svelte";
  import TextField from "../../parts/controls/TextField.svelte";
  import { actions } from "../../state/actions.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { live, watched } from "../../state/live.svelte";
  import AnswerNeed from "../../support/AnswerNeed.svelte";
  import NeedLine from "../../support/NeedLine.svelte";
  import Stepper from "../entry/Stepper.svelte";

  const { kind, usual }: { kind: Resource; usual: string[] } = $props();
  const needs = watched(() => ask("needs", { incident: live.incident }));
  const requests: Need[] = $derived(needs.current?.filter((need) => need.is_scenes && need.kind === kind) ?? []);
  const draft = new Draft(
    () => `request/${kind}`,
    () => ({ item: "", quantity: 1 }),
  );
  const { item, quantity } = $derived(draft.value);

  async function log(came: boolean): Promise<void> {
    const resource = { kind, item, quantity };
    if (await actions.act(came ? { receive_resource: resource } : { request_resource: resource })) draft.clear();
  }

  const receive = (item: string, quantity: number): void =>
    void actions.act({ receive_resource: { kind, item, quantity } });
</script>

<div class="stack form">
  <Choices label="Usual items" options={usual} chosen={item} choose={(item) => draft.set({ item })} />
  <div class="amount">
    <TextField label="Item" value={item} change={(item) => draft.set({ item })} />
    <Stepper label="Quantity" bind:value={() => quantity, (quantity) => draft.set({ quantity })} />
  </div>
  <div class="amount">
    <button class="main" disabled={!item} onclick={() => log(false)}>
      Request {item ? `${quantity} × ${item}` : ""}
    </button>
    <button class="came" disabled={!item} onclick={() => log(true)}>It came</button>
  </div>
</div>
<ul class="card entries" aria-label="Requests">
  {#each requests as need (need.id.join())}
    <NeedLine {need}>
      {#if need.to_come > 1}
        <button aria-label="{need.item}: 1 came" onclick={() => receive(need.item, 1)}>1 came</button>
      {/if}
      {#if need.to_come}
        <button aria-label="{need.item}: All came" onclick={() => receive(need.item, need.to_come)}>All came</button>
      {/if}
      {#if need.to_find}
        <AnswerNeed {need} label="Heard by radio" />
        <button
          aria-label="{need.item}: Cancel"
          onclick={() => actions.act({ withdraw_request: { request: need.id } })}
        >
          Cancel
        </button>
      {/if}
    </NeedLine>
  {:else}
    <li class="soft">Nothing has been requested yet.</li>
  {/each}
</ul>

<style>
  .amount {
    display: grid;
    grid-template-columns: 1fr auto;
    align-items: end;
    gap: var(--gap);
  }

  ul {
    align-self: stretch;
    padding-block: 4px;
  }

  .came {
    height: 100%;
  }
</style>
