<!-- What a license says, and the one tap that makes it this patient's. -->
<script lang="ts">
  import { ask } from "../api/station";
  import { SEXES } from "../api/words";
  import { joined } from "../parts/words";
  import { actions } from "../state/actions.svelte";
  import { watched } from "../state/live.svelte";
  import { about, birthday, type Subject } from "./subject";

  interface Props {
    subject: Subject;
    text: string;
    done: () => void;
    /** The class of the button that is most likely wanted. */
    likely?: "main" | "primary";
  }

  const { subject, text, done, likely = "main" }: Props = $props();
  const { incident, patient } = $derived(subject);
  const read = watched(
    () => ask("license", { text, of: [incident, patient.id] }).catch((error: Error) => error),
    () => [text, patient.id],
  );
  const confirm = (): unknown =>
    actions.act({ read_license: { ...about(subject), text, checked: true } }, { incident, onSaved: done });
</script>

<section class="stack" aria-label="License">
  {#if read.current instanceof Error}
    <p class="card attention" role="alert">{read.current.message}</p>
    <button onclick={done}>Close</button>
  {:else if read.current && !read.isStale}
    {@const { name, born, age, sex, misfit, is_pieced } = read.current}
    <div class="card">
      <p class="name">{name}</p>
      <p>{joined([`Born ${birthday(born)}`, `age ${age}`, sex && SEXES[sex]])}</p>
    </div>
    {#if misfit}<p class="card attention"><b>{misfit}</b></p>{/if}
    {#if is_pieced}<p class="card attention">
        The scanner ran the lines together. Check the name against the card.
      </p>{/if}
    <p class="soft">Check the card's picture: a wallet can be someone else's. Nothing else on the card is kept.</p>
    <button class={[!misfit && likely]} onclick={confirm}>This is {patient.label}'s license</button>
    <button class={[misfit && likely]} onclick={done}>Not theirs</button>
  {/if}
</section>

<style>
  .name {
    font-size: 1.6em;
    font-weight: 750;
  }
</style>
