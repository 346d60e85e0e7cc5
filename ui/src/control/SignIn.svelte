<script lang="ts">
  import { secretInLink, signIn } from "../api/station";
  import Notice from "../parts/notices/Notice.svelte";

  const { needsSetup: hasNoAdministrator, done }: { needsSetup: boolean; done: () => void } = $props();
  const token: string | null = secretInLink("setup");
  const needsSetup: boolean = $derived(hasNoAdministrator && token !== null);
  let name: string = $state("");
  let password: string = $state("");
  let repeated: string = $state("");
  let facility: string = $state("");
  let problem: string | null = $state(null);

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    try {
      if (needsSetup && password !== repeated) throw new Error("The two passwords differ. Type them again.");
      await signIn(
        needsSetup && token ? { setup: { token, name, password, facility } } : { password: { name, password } },
      );
      done();
    } catch (error) {
      problem = (error as Error).message;
    }
  }
</script>

<Notice title={needsSetup ? "Set up this Control Facility" : "Sign in to the Control Facility"}>
  {#if hasNoAdministrator && !token}
    <p>To make the first administrator, open the one-time link that <b>tarpline control</b> printed when it started.</p>
  {/if}
  <form class="stack" onsubmit={submit}>
    {#if needsSetup}
      <label>What the field calls you<input bind:value={facility} placeholder="Such as Shasta Control" /></label>
    {/if}
    <label>Your name<input bind:value={name} autocomplete="username" required /></label>
    <label>
      {needsSetup ? "Password, 10 characters or more" : "Password"}
      <input
        type="password"
        bind:value={password}
        autocomplete={needsSetup ? "new-password" : "current-password"}
        required
      />
    </label>
    {#if needsSetup}
      <label>Repeat it<input type="password" bind:value={repeated} autocomplete="new-password" required /></label>
    {/if}
    {#if problem}<p class="card attention" role="alert">{problem}</p>{/if}
    <button class="primary">{needsSetup ? "Create the account" : "Sign in"}</button>
  </form>
</Notice>
