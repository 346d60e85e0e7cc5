<script lang="ts">
  import { findSession, type Session } from "./api/station";
  import Console from "./control/Console.svelte";
  import { controls } from "./control/roles";
  import SignIn from "./control/SignIn.svelte";
  import Field from "./field/Field.svelte";
  import Notice from "./parts/notices/Notice.svelte";
  import { live } from "./state/live.svelte";
  import { notes } from "./state/notes.svelte";

  async function enter(): Promise<Session> {
    const session = await findSession();
    if (session.signed_in) {
      await notes.load(session.role === "tablet");
      await live.start(!session.account || controls(session.account), () => (entering = enter()));
    }
    return session;
  }

  let entering: Promise<Session> = $state(enter());
  const again = (): void => void (entering = enter());
</script>

<svelte:window onhashchange={again} />

{#await entering then session}
  {#if session.account}
    <Console account={session.account} />
  {:else if session.signed_in}
    <Field />
  {:else if session.role === "control"}
    <SignIn needsSetup={session.needs_setup} done={again} />
  {:else}
    <Notice title="Open this station with its link">
      <p>Use the whole link that <b>tarpline station</b> printed when it started.</p>
    </Notice>
  {/if}
{:catch error}
  <Notice title="Tarpline cannot open its records">
    <p role="alert">{(error as Error).message}</p>
    <p>Use paper tags and worksheets until this is fixed.</p>
    <button onclick={again}>Try again</button>
  </Notice>
{/await}
