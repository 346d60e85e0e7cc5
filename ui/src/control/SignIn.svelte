<!-- Signing in, or making an account from the set-up link or a hospital's invitation. -->
<script lang="ts">
  import { secretInLink, signIn, type Credentials, type Session } from "../api/station";
  import Notice from "../parts/notices/Notice.svelte";
  import AlarmStrip from "./alarms/AlarmStrip.svelte";
  import type { Sounding } from "./alarms/sounding";
  import { hearKey } from "./frame/keys.svelte";
  import { place } from "./frame/place.svelte";

  const { session, hasEnded, done }: { session: Session; hasEnded: boolean; done: () => void } = $props();
  const [setup, invitation] = [secretInLink("setup"), secretInLink("invitation")];
  const needsSetup: boolean = $derived(session.needs_setup && setup !== null);
  const isNew: boolean = $derived(needsSetup || invitation !== null);
  const title: string = $derived.by(() => {
    if (invitation) return `Make an account for ${secretInLink("hospital") ?? "your hospital"}`;
    return needsSetup ? "Set up this Control Facility" : "Sign in to the Control Facility";
  });
  let name: string = $state("");
  let password: string = $state("");
  let repeated: string = $state("");
  let facility: string = $state("");
  let plan: string = $state("");
  let problem: string | null = $state(null);
  let isHeard: boolean = $state(false);
  const ENDED: Sounding = {
    subject: "signed out",
    title: "You have been signed out",
    detail: "No alarm can reach this page until someone signs in.",
    acknowledge: () => (isHeard = true),
  };

  function credentials(): Credentials {
    if (invitation) return { invitation: { token: invitation, name, password } };
    if (needsSetup && setup)
      return { setup: { token: setup, name, password, facility, plan: plan === "own" ? null : plan } };
    return { password: { name, password } };
  }

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    try {
      if (isNew && password !== repeated) throw new Error("The two passwords differ. Type them again.");
      await signIn(credentials());
      place.page = !needsSetup ? null : plan === "own" ? "Plans" : "Invite hospitals";
      done();
    } catch (error) {
      problem = (error as Error).message;
    }
  }
</script>

<svelte:window onkeydowncapture={hearKey} />

{#if hasEnded}
  <div class="console">
    <AlarmStrip alarms={isHeard ? [] : [ENDED]}><b>{ENDED.title}.</b></AlarmStrip>
  </div>
{/if}
<Notice {title}>
  {#if session.needs_setup && !isNew}
    <p>To make the first administrator, open the one-time link that <b>tarpline control</b> printed when it started.</p>
  {/if}
  <form class="stack" aria-label="Account" onsubmit={submit}>
    {#if needsSetup}
      <label>What the field calls you<input bind:value={facility} placeholder="Such as Shasta Control" /></label>
      <label>
        Which plan do you work under?
        <select aria-label="Which plan do you work under?" bind:value={plan} required>
          <option value=""></option>
          {#each session.plans ?? [] as [id, name] (id)}<option value={id}>{name}</option>{/each}
          <option value="own">Our own, which I will load next</option>
        </select>
      </label>
    {/if}
    <label>Your name<input bind:value={name} autocomplete="username" required /></label>
    <label>
      {isNew ? "Password, 10 characters or more" : "Password"}
      <input
        type="password"
        bind:value={password}
        autocomplete={isNew ? "new-password" : "current-password"}
        required
      />
    </label>
    {#if isNew}
      <label>Repeat it<input type="password" bind:value={repeated} autocomplete="new-password" required /></label>
    {/if}
    {#if problem}<p class="card attention" role="alert">{problem}</p>{/if}
    <button class="primary">{isNew ? "Create the account" : "Sign in"}</button>
  </form>
</Notice>
