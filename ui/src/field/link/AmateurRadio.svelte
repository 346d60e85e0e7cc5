<script lang="ts">
  import { ask, inBase64, saveFile } from "../../api/station";
  import Choices from "../../parts/controls/Choices.svelte";
  import Outcome from "../../parts/notices/Outcome.svelte";
  import { Attempt } from "../../state/attempt.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { live } from "../../state/live.svelte";
  import { notes } from "../../state/notes.svelte";
  import Sheet from "../Sheet.svelte";

  const attempt = new Attempt();
  // Kept, since Control may ask for one part again, and a new message would have other parts.
  const message = new Draft(
    () => "amateur-radio",
    () => ({ parts: [] as string[], shown: 0 }),
  );
  const { parts, shown } = $derived(message.value);
  let text: HTMLTextAreaElement | undefined = $state();

  async function write(): Promise<void> {
    message.set({
      parts: await ask("write_radio", { incident: live.incident, by: notes.get("person", "") }),
      shown: 0,
    });
  }

  async function copy(): Promise<string> {
    text?.select();
    await navigator.clipboard.writeText(parts[shown] ?? "").catch((): never => {
      throw new Error("This device would not copy it. The text is selected: copy it by hand, or save it.");
    });
    return `Part ${shown + 1} is copied.`;
  }

  async function save(): Promise<string | null> {
    const file = await inBase64(new Blob([parts.join("\n").replaceAll("\n", "\r\n")]));
    return (await saveFile("ICS-213.txt", file)) ? "The file is written, with every part." : null;
  }
</script>

<Sheet title="Amateur radio message">
  {#if parts.length}
    {#if parts.length > 1}
      <Choices
        label="Parts"
        options={parts.map((_, place) => [place, `Part ${place + 1}`] as const)}
        chosen={shown}
        choose={(shown) => message.set({ shown })}
      />
    {/if}
    <textarea aria-label="Message" readonly bind:this={text} value={parts[shown]}></textarea>
  {:else}
    <p>
      The patient list as an ICS 213, in parts of about 2 kB, the most urgent first. Give it to the radio operator;
      Control pastes it in. Anyone can hear amateur radio, so it has tags, ages and destinations, and no names or
      injuries.
    </p>
  {/if}
  {#snippet foot()}
    <Outcome of={attempt} />
    <div class="spread">
      {#if parts.length}
        <button onclick={() => attempt.run(copy)}>Copy this part</button>
        <button onclick={() => attempt.run(save)}>Save all parts</button>
      {/if}
      <button class:main={!parts.length} disabled={attempt.busy} onclick={() => attempt.run(write)}>
        {parts.length ? "Write a new message" : "Write the message"}
      </button>
    </div>
  {/snippet}
</Sheet>

<style>
  :global(.stack.scrolls) > textarea {
    flex: 1 0 180px;
    font: 16px/1.35 monospace;
    resize: none;
  }
</style>
