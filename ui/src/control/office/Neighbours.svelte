<script lang="ts">
  import { ask } from "../../api/station";
  import type { Invitation, StationId } from "../../api/types";
  import Outcome from "../../parts/notices/Outcome.svelte";
  import { actions } from "../../state/actions.svelte";
  import { Attempt } from "../../state/attempt.svelte";
  import { live } from "../../state/live.svelte";

  const attempt = new Attempt();
  let url: string = $state(location.origin);
  let code: string = $state("");
  let invitation: Invitation | null = $state(null);
  /** It cannot be undone with a click, so it asks twice. */
  let unlinking: StationId | null = $state(null);

  const invite = (): Promise<void> =>
    attempt.run(async () => void (invitation = await ask("invite_neighbour", { url })));
  const link = (): Promise<void> =>
    attempt.run(async () => {
      const name = await ask("link_neighbour", { code, url });
      code = "";
      return `Linked with ${name}.`;
    });

  async function unlink(station: StationId): Promise<void> {
    await actions.act({ revoke: { station } }, { incident: null });
    unlinking = null;
  }
</script>

<h1>Neighboring Control Facilities</h1>
<div class="stack column">
  <p>
    A neighbor gets hospital status, and the incidents that you share. If this server fails, your tablets take the
    incidents that they are working to it by themselves.
  </p>
  <ul class="stack" aria-label="Neighbors">
    {#each live.board?.neighbours ?? [] as { station, name, address, unlinked, in_touch, trouble } (station)}
      <li class="card line">
        <p class="grows">
          <b>{name}</b> · {unlinked ? "unlinked" : in_touch ? "in touch" : "out of touch"}<br />
          <small>{address} {trouble ?? ""}</small>
        </p>
        {#if unlinking === station}
          <button class="attention" onclick={() => unlink(station)}>Unlink: it will need a new code</button>
          <button onclick={() => (unlinking = null)}>Keep</button>
        {:else if !unlinked}
          <button aria-label="Unlink {name}" onclick={() => (unlinking = station)}>Unlink</button>
        {/if}
      </li>
    {:else}
      <li class="soft">None is linked yet.</li>
    {/each}
  </ul>
  <h2>Link a neighbor</h2>
  <div class="card stack">
    <label>Address at which it and its tablets reach this server<input bind:value={url} /></label>
    <p>One of you makes a code, and the other enters it.</p>
    <button disabled={attempt.busy} onclick={invite}>Make a code</button>
    {#if invitation}
      <textarea
        aria-label="Neighbor's code"
        readonly
        rows="3"
        value={invitation.code}
        onfocus={(event) => event.currentTarget.select()}></textarea>
      <p class="soft">
        It works once, within {invitation.hours} hours. Give it to the neighbor's administrator alone.
      </p>
    {/if}
    <label>Its code<input bind:value={code} autocomplete="off" /></label>
    <button class="primary" disabled={attempt.busy || !code} onclick={link}>Link with it</button>
    <Outcome of={attempt} />
  </div>
</div>

<style>
  .column {
    flex: none;
    max-width: 820px;
  }

  textarea {
    word-break: break-all;
    resize: none;
  }
</style>
