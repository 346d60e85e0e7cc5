<!-- One inquiry, and its matches. A look at it is logged, so it is asked for again only when its stamp changes. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Candidate as Listed, Considered, InquiryChange, InquiryPage } from "../../api/types";
  import Folded from "../../parts/forms/Folded.svelte";
  import Outcome from "../../parts/notices/Outcome.svelte";
  import { capitalized, joined } from "../../parts/words";
  import { Attempt } from "../../state/attempt.svelte";
  import { dayAndTime } from "../../state/clock.svelte";
  import Dialog from "../Dialog.svelte";
  import { asRead } from "../lists/read.svelte";
  import { signedIn } from "../roles";
  import Candidate from "./Candidate.svelte";
  import SoughtForm from "./SoughtForm.svelte";

  const { number, stamp, close }: { number: number; stamp: number | undefined; close: () => void } = $props();
  const isOfficer: boolean = signedIn().role === "next_of_kin";
  const attempt = new Attempt();
  let page: InquiryPage | null = $state.raw(null);
  let others: Listed[] = $state.raw([]);
  let isCorrecting: boolean = $state(false);
  const keyOf = ({ incident, patient }: Listed): string => `${incident} ${patient}`;
  const matches: (Listed & Partial<Considered>)[] = $derived.by(() => {
    const own = page?.matches ?? [];
    return [...others.filter((other) => !own.some((one) => keyOf(one) === keyOf(other))), ...own];
  });
  // A match that a sync has just moved under the pointer is not the one that was read.
  const read = asRead(() => matches.map(keyOf));
  const known: number | undefined = $derived(stamp);

  $effect(() => {
    if (known === undefined) return;
    let isLatest = true;
    ask("inquiry", { number }).then(
      (answer) => isLatest && (page = answer),
      (error: Error) => attempt.fail(error.message),
    );
    return () => void (isLatest = false);
  });

  const change = (change: InquiryChange): Promise<void> =>
    attempt.run(async () => {
      await ask("change_inquiry", { number, change });
      [others, isCorrecting] = [[], false];
    });

  function decide({ incident, patient }: Listed, place: number, is_them: boolean | null): unknown {
    if (is_them && read.current?.[place] !== `${incident} ${patient}`)
      return attempt.fail("Not saved. The list has only just changed. Read it again.");
    return change({ decide: { incident, patient, is_them } });
  }

  async function seek(name: string | undefined): Promise<boolean> {
    await attempt.run(async () => {
      others = (await ask("seek", { sought: { name, appearance: [] }, any_time: false })).shown;
      return others.length ? null : "Nobody matches that.";
    });
    return others.length > 0;
  }
</script>

<Dialog title="Inquiry {number}{page?.sought.name ? `: ${page.sought.name}` : ''}" isWide {close}>
  {#if page && isCorrecting}
    <SoughtForm
      label="Inquiry"
      button="Save the changes"
      sought={page.sought}
      asking={page.asking}
      submit={(sought, asking) => change({ correct: { sought, asking } })}
    />
    <Outcome of={attempt} />
  {:else if page}
    {@const { asking, recorded, closed } = page}
    <div>
      {#if page.description}<p><b>{capitalized(page.description)}</b></p>{/if}
      <p>Asked by <b>{asking.name}</b>{asking.relation ? ` (${asking.relation})` : ""}: <b>{asking.contact}</b></p>
      <p class="soft">
        {joined([
          asking.note,
          `Recorded ${dayAndTime(recorded.at)} by ${recorded.by}`,
          closed && `Closed ${dayAndTime(closed.at)} by ${closed.by}`,
        ])}
      </p>
    </div>
    <div class="wrap">
      <button onclick={() => (isCorrecting = true)}>Add to it, or correct it</button>
      {#if !isOfficer}
        <button onclick={() => change(closed ? { reopen: {} } : { close: {} })}>
          {closed ? "Reopen the inquiry" : "Close the inquiry"}
        </button>
      {/if}
      <Folded
        label="It is someone not listed"
        fields={[{ name: "name", label: "Their tag, or name", required: true }]}
        button="List them"
        submit={({ text }) => seek(text("name"))}
      />
    </div>
    <Outcome of={attempt} />
    <ul class="stack" aria-label="Matches">
      {#each matches as one, place (keyOf(one))}
        <Candidate candidate={one}>
          {#each one.also_for ?? [] as [other, name] (other)}
            <p class="card attention">Already confirmed for inquiry {other}{name ? `, as ${name}` : ""}.</p>
          {/each}
          <div class="bar">
            {#if one.decided}
              <b>{one.is_them ? "Confirmed" : "Ruled out"} by {one.decided.by}, {dayAndTime(one.decided.at)}</b>
              <button aria-label="Take back: {one.label}" onclick={() => decide(one, place, null)}>Take back</button>
            {:else}
              <button class="primary" onclick={() => decide(one, place, true)}>Confirm: it is {one.label}</button>
              <button onclick={() => decide(one, place, false)}>Rule out {one.label}</button>
            {/if}
          </div>
        </Candidate>
      {:else}
        <li class="card">No match yet. It is matched again as patients arrive or are described.</li>
      {/each}
      {#if page.more}<li class="card">{page.more} more fit less well. Add to the description, to narrow it.</li>{/if}
    </ul>
  {:else}
    <Outcome of={attempt} />
  {/if}
</Dialog>
