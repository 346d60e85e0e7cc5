<!-- Asking for units or supplies, and logging what came. -->
<script lang="ts">
  import type { Resource, ResourceRequest } from "../../api/types";
  import Choices from "../../parts/controls/Choices.svelte";
  import TextField from "../../parts/controls/TextField.svelte";
  import { actions } from "../../state/actions.svelte";
  import { time } from "../../state/clock.svelte";
  import { Draft } from "../../state/draft.svelte";
  import Stepper from "../entry/Stepper.svelte";

  const { kind, usual, requests }: { kind: Resource; usual: string[]; requests: ResourceRequest[] } = $props();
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

  function stateOf({ asked, at, came, came_at, outstanding }: ResourceRequest): string {
    const parts = [
      asked && `${asked} asked ${time(at)}`,
      came && `${came} came ${time(came_at)}`,
      outstanding && `${outstanding} to come`,
    ];
    return parts.filter(Boolean).join(" · ");
  }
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
<ul class="stack" aria-label="Requests">
  {#each requests.filter((request) => request.kind === kind) as request (request.id.join())}
    <li class="card line">
      <p class="grows"><b>{request.item}</b><br /><small>{stateOf(request)}</small></p>
      {#if request.outstanding > 1}
        <button aria-label="{request.item}: 1 came" onclick={() => receive(request.item, 1)}>1 came</button>
      {/if}
      {#if request.outstanding}
        <button aria-label="{request.item}: All came" onclick={() => receive(request.item, request.outstanding)}>
          All came
        </button>
      {/if}
    </li>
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

  .came {
    height: 100%;
  }
</style>
