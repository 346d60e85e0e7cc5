<script lang="ts">
  import { ask } from "../../api/station";
  import type { Invitation } from "../../api/types";
  import { counted } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { ago, dayAndTime, everyTenSeconds } from "../../state/clock.svelte";
  import { live, watched } from "../../state/live.svelte";
  import QrCode from "../../parts/QrCode.svelte";

  // Being heard is no change to the picture, so it has to be asked for.
  const tablets = watched(() => (everyTenSeconds(), ask("tablets", {})));

  let name: string = $state("");
  let url: string = $state(location.origin);
  let invitation: Invitation | null = $state(null);
  /** Revoking cannot be undone with a tap, so it alone asks twice. */
  let revoking: string | null = $state(null);

  async function invite(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    try {
      [invitation, actions.problem, name] = [await ask("invite", { url, name }), null, ""];
    } catch (error) {
      actions.problem = (error as Error).message;
    }
  }

  async function revoke(station: string): Promise<void> {
    await actions.act({ revoke: { station } }, { incident: null });
    revoking = null;
  }
</script>

<h1>Tablets</h1>
<div class="sides">
  <section class="stack" aria-label="Enrolled tablets">
    <h2>Enrolled</h2>
    <ul class="stack">
      {#each tablets.current ?? [] as tablet (tablet.id)}
        <li class="card wrap">
          <p class="grows">
            <b>{tablet.name}</b>{tablet.revoked ? " · revoked" : ""}<br />
            <small>
              {tablet.guest_of ? `Guest in ${tablet.guest_of},` : "Enrolled"}
              {dayAndTime(tablet.enrolled_at)} ·
              {tablet.heard_at === null ? "not heard yet" : `heard ${ago(tablet.heard_at)}`}
            </small>
          </p>
          {#if revoking === tablet.id}
            <button class="attention" onclick={() => revoke(tablet.id)}>Revoke: it will need a new code</button>
            <button onclick={() => (revoking = null)}>Keep</button>
          {:else if !tablet.revoked}
            <button aria-label="Revoke {tablet.name}" onclick={() => (revoking = tablet.id)}>Revoke</button>
          {/if}
          {#if tablet.held.length}
            <div class="card attention stack held">
              <b>
                {counted(tablet.held.length, "record")} came from it after it{tablet.revoked ? "" : "s sponsor"} was revoked,
                and {tablet.held.length === 1 ? "is" : "are"} not counted
              </b>
              <ul>
                {#each tablet.held as line (line.entry.join())}<li>
                    {dayAndTime(line.at)} · {line.patient ?? ""}
                    {line.text}
                  </li>{/each}
              </ul>
              <button onclick={() => revoke(tablet.id)}>Accept these records</button>
            </div>
          {/if}
        </li>
      {:else}
        <li class="soft">{tablets.current ? "No tablet is enrolled yet." : ""}</li>
      {/each}
    </ul>
    {#if live.board?.key_in_file}
      <p class="soft">
        This server's records are encrypted with a key in an owner-only file, not in a system key store.
      </p>
    {/if}
  </section>
  <section class="stack" aria-label="Enroll a tablet">
    <h2>Enroll a tablet</h2>
    <form class="card stack" onsubmit={invite}>
      <label>
        Tablet's name<input bind:value={name} placeholder="Optional, such as Battalion 1" autocomplete="off" />
      </label>
      <label>Address at which the tablet reaches this server<input bind:value={url} required /></label>
      <button class="primary">Make an enrollment code</button>
    </form>
    {#if invitation}
      <div class="card invitation">
        <QrCode text={invitation.code} />
        <div class="stack">
          <p>
            On the tablet, tap the link box at the top and scan or enter this code. It works once, within {invitation.hours}
            hours.
          </p>
          <textarea
            aria-label="Enrollment code"
            readonly
            rows="5"
            value={invitation.code}
            onfocus={(event) => event.currentTarget.select()}></textarea>
        </div>
      </div>
    {/if}
  </section>
</div>

<style>
  .sides {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(460px, 100%), 1fr));
    align-items: start;
    gap: 18px;
  }

  li.wrap {
    align-items: center;
  }

  .held {
    flex-basis: 100%;
  }

  .invitation {
    display: grid;
    grid-template-columns: 220px 1fr;
    gap: 12px;
  }

  textarea {
    word-break: break-all;
    resize: none;
  }
</style>
