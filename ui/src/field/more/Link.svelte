<script lang="ts">
  import { ask } from "../../api/station";
  import StationNotes from "../../parts/StationNotes.svelte";
  import { counted } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { live } from "../../state/live.svelte";
  import { linkInWords } from "../link-words";
  import Scanner from "../scan/Scanner.svelte";
  import Sheet from "../Sheet.svelte";

  let code: string = $state("");
  let scanning: boolean = $state(false);
  let enrolling: boolean = $state(false);
  let problem: string | null = $state(null);

  async function enrol(event?: SubmitEvent): Promise<void> {
    event?.preventDefault();
    [enrolling, problem] = [true, null];
    try {
      await ask("enrol", { code });
      code = "";
    } catch (error) {
      problem = (error as Error).message;
    }
    enrolling = false;
  }
</script>

<Sheet title="Link to Control">
  {#if live.board}
    {@const { link, name, key_in_file } = live.board}
    <div class="card stack">
      <b>{linkInWords(link, live.controlName).join(" · ")}</b>
      <p>
        {#if link.waiting}
          {counted(link.waiting, "record")} saved on this tablet {link.waiting === 1 ? "has" : "have"} not reached Control.
          {link.state === "unenrolled" ? "Enrol to send them." : "They go by themselves when there is a link."}
        {:else if link.state === "unenrolled"}
          Everything works without Control. Enrol to share it.
        {:else}
          Control has confirmed everything on this tablet.
        {/if}
      </p>
      {#if link.address}<p class="soft">{name} · {link.address}</p>{/if}
    </div>
    {#if link.trouble}<p class="card attention">{link.trouble}</p>{/if}
    <StationNotes />
    <form class="stack" onsubmit={enrol}>
      <label>
        {link.state === "unenrolled" ? "Enrolment code from Control" : "A new enrolment code, if Control has given one"}
        <input data-takes-scans bind:value={code} autocomplete="off" spellcheck="false" />
      </label>
      <button type="button" onclick={() => (scanning = true)}>Scan the QR code</button>
      {#if actions.problem && !live.scene}<p class="card attention" role="alert">{actions.problem}</p>{/if}
      {#if problem}<p class="card attention" role="alert">{problem}</p>{/if}
      <button class="main" disabled={!code || enrolling}>{enrolling ? "Enrolling…" : "Enrol"}</button>
    </form>
    <p class="soft">
      Records on this tablet are encrypted. The key is in
      {key_in_file ? "an owner-only file beside them, not in a system key store" : "the system's key store"}.
    </p>
  {/if}
</Sheet>
{#if scanning}<Scanner read={(text) => ((code = text), enrol())} close={() => (scanning = false)} />{/if}
