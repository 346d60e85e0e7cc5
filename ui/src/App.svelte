<script lang="ts">
  import { findSession, Unanswered, type Session } from "./api/station";
  import Console from "./control/Console.svelte";
  import { kept } from "./control/down/kept";
  import Unreached from "./control/down/Unreached.svelte";
  import { controls } from "./control/roles";
  import SignIn from "./control/SignIn.svelte";
  import Field from "./field/Field.svelte";
  import Notice from "./parts/notices/Notice.svelte";
  import { live } from "./state/live.svelte";
  import { notes } from "./state/notes.svelte";

  /** Set once the server has stopped taking this browser's sign-in. */
  let hasEnded: boolean = $state(false);

  async function enter(): Promise<Session> {
    const session = await findSession();
    if (session.signed_in) {
      hasEnded = false;
      await notes.load(session.role === "tablet");
      await live.start(!session.account || controls(session.account), () => ([hasEnded, entering] = [true, enter()]));
    } else kept.forget();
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
    <SignIn {session} {hasEnded} done={again} />
  {:else}
    <Notice title="Open this station with its link">
      <p>Use the whole link that <b>tarpline station</b> printed when it started.</p>
    </Notice>
  {/if}
{:catch error}
  {#if error instanceof Unanswered && kept.fallback.get()}
    <Unreached {again} />
  {:else}
    <Notice title="Tarpline cannot open its records">
      <p role="alert">{(error as Error).message}</p>
      <p>Use paper tags and worksheets until this is fixed.</p>
      <button onclick={again}>Try again</button>
    </Notice>
  {/if}
{/await}
