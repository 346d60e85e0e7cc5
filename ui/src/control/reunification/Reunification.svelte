<!-- Looking for someone, and the inquiries that stay open. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Candidates, InquiryLine, Sought } from "../../api/types";
  import Outcome from "../../parts/notices/Outcome.svelte";
  import { joined } from "../../parts/words";
  import { Attempt } from "../../state/attempt.svelte";
  import { dayAndTime } from "../../state/clock.svelte";
  import { watched } from "../../state/live.svelte";
  import Dialog from "../Dialog.svelte";
  import { Listing } from "../lists/listing.svelte";
  import Table from "../lists/Table.svelte";
  import { signedIn } from "../roles";
  import Candidate from "./Candidate.svelte";
  import InquiryDialog from "./InquiryDialog.svelte";
  import { needsALook, stateOf } from "./inquiries";
  import SoughtForm from "./SoughtForm.svelte";

  const isOfficer: boolean = signedIn().role === "next_of_kin";
  const inquiries = watched(() => ask("inquiries", {}));
  const [search, recording] = [new Attempt(), new Attempt()];
  let found: Candidates | null = $state.raw(null);
  let typed: Sought = $state.raw({ appearance: [] });
  let isRecording: boolean = $state(false);
  let opened: number | null = $state(null);

  const listing = new Listing<InquiryLine>({
    items: () => inquiries.current?.lines ?? null,
    key: ({ number }) => `${number}`,
    columns: [
      { head: "No.", text: ({ number }) => `${number}`, rank: ({ number }) => number, width: "60px" },
      { head: "Asked", text: ({ at }) => dayAndTime(at), rank: ({ at }) => at, width: "120px" },
      { head: "Sought", text: ({ name, description }) => joined([name, description]) },
      { head: "Stands", text: stateOf, width: "28%" },
    ],
    filters: { "To check": needsALook, Open: ({ is_closed }) => !is_closed },
  });
</script>

{#snippet number({ number }: InquiryLine)}
  <button class="plain" tabindex="-1" aria-label="Open inquiry {number}" onclick={() => (opened = number)}>
    <u>{number}</u>
  </button>
{/snippet}
{#snippet stands(line: InquiryLine)}
  {#if needsALook(line)}<mark class="attention">{stateOf(line)}</mark>{:else}{stateOf(line)}{/if}
{/snippet}

<h1>Reunification</h1>
<div class="card stack">
  <SoughtForm
    label="Search"
    button="Look up"
    isSearch
    typed={(sought) => (typed = sought)}
    submit={(sought, _, any_time) =>
      search.run(async () => {
        found = null;
        found = await ask("seek", { sought, any_time });
      })}
  >
    <button onclick={() => (isRecording = true)}>Record an inquiry…</button>
  </SoughtForm>
  <Outcome of={search} />
  <p class="soft">
    Every look is logged under your name.
    {#if isOfficer}
      The dead and do-not-disclose patients are shown only to you, and only within an inquiry.
    {:else}
      The dead and do-not-disclose patients are never listed, and many patients have no name yet, so someone who is not
      found may still be a patient. Record an inquiry: every one also goes to the {inquiries.current?.referred_to.join(
        " or the ",
      ) || "office that the plan names"}.
    {/if}
  </p>
</div>
{#if found}
  <ul class="stack" aria-label="Found">
    {#each found.shown as candidate (`${candidate.incident} ${candidate.patient}`)}
      <Candidate {candidate} />
    {:else}
      <li class="card">Nobody matches. Record an inquiry, and it will be matched as patients come in.</li>
    {/each}
    {#if found.more}<li class="card">{found.more} more fit less well. Say more of them, to narrow it.</li>{/if}
  </ul>
{/if}
<h2>Inquiries</h2>
<section class="pane fills">
  <Table
    {listing}
    label="Inquiries"
    empty="None yet."
    open={({ number }) => (opened = number)}
    isUrgent={needsALook}
    cells={{ "No.": number, Stands: stands }}
  />
</section>

{#if isRecording}
  <Dialog title="A new inquiry" isWide close={() => (isRecording = false)}>
    <SoughtForm
      label="Inquiry"
      button="Record the inquiry"
      sought={typed}
      submit={(sought, asking) =>
        recording.run(async () => {
          [opened, isRecording] = [await ask("inquire", { sought, asking }), false];
        })}
    />
    <Outcome of={recording} />
  </Dialog>
{:else if opened !== null}
  {@const stamp = inquiries.current?.lines.find(({ number }) => number === opened)?.stamp}
  {#key opened}<InquiryDialog number={opened} {stamp} close={() => (opened = null)} />{/key}
{/if}
