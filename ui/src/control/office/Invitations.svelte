<!-- A link for each of the plan's hospitals, with which it makes its own account. -->
<script lang="ts">
  import { manageAccounts, manageInvitations, type InvitationErrand } from "../../api/station";
  import type { PhoneLine, Timestamp } from "../../api/types";
  import Outcome from "../../parts/notices/Outcome.svelte";
  import { Attempt } from "../../state/attempt.svelte";
  import { dayAndTime } from "../../state/clock.svelte";
  import { watched } from "../../state/live.svelte";
  import Dialog from "../Dialog.svelte";
  import { inHand } from "../down/kept";
  import { place } from "../frame/place.svelte";
  import { Listing } from "../lists/listing.svelte";
  import Table from "../lists/Table.svelte";

  const held = inHand();
  const accounts = watched(() => manageAccounts({ list: {} }));
  const open = watched(() => manageInvitations({ list: {} }));
  const attempt = new Attempt();
  let made: { hospital: string; link: string } | null = $state(null);
  const accountsOf = ({ name }: PhoneLine): string[] =>
    accounts.current?.accounts.flatMap((account) => (account.hospital === name ? account.name : [])) ?? [];
  const invitationOf = ({ name }: PhoneLine): { until: Timestamp } | undefined =>
    open.current?.invitations.find(({ hospital }) => hospital === name);
  const listing = new Listing<PhoneLine>({
    items: () => (accounts.current && held.fallback?.directory) ?? null,
    key: ({ name }) => name,
    columns: [
      { head: "Hospital", text: ({ name }) => name, width: "15%" },
      { head: "Full name", text: ({ full_name }) => full_name },
      { head: "Accounts", text: (one) => accountsOf(one).join(", ") || "None", width: "20%" },
      {
        head: "Invitation",
        text: (one) => (invitationOf(one) ? `Open until ${dayAndTime(invitationOf(one)?.until ?? null)}` : ""),
        width: "32%",
      },
    ],
    filters: { "No account": (one) => !accountsOf(one).length },
  });

  const run = (errand: InvitationErrand): Promise<void> =>
    attempt.run(async () => {
      const { token } = await manageInvitations(errand);
      if (!token || !("invite" in errand)) return;
      const { hospital } = errand.invite;
      made = { hospital, link: `${location.origin}/#${new URLSearchParams({ invitation: token, hospital })}` };
    });
  const invite = ({ name: hospital }: PhoneLine): Promise<void> => run({ invite: { hospital } });
</script>

{#snippet invitation(one: PhoneLine)}
  {@const until = invitationOf(one)?.until}
  <div class="bar">
    <button class="plain" tabindex="-1" aria-label="Invite {one.name}" onclick={() => invite(one)}>
      <u>{until ? "Invite again" : "Invite"}</u>
    </button>
    {#if until}
      <span class="grows one-line soft">open until {dayAndTime(until)}</span>
      <button
        class="plain"
        aria-label="Withdraw {one.name}'s invitation"
        onclick={() => run({ withdraw: { hospital: one.name } })}
      >
        <u>Withdraw</u>
      </button>
    {/if}
  </div>
{/snippet}

<div class="bar">
  <h1 class="grows">Invite hospitals</h1>
  <button onclick={() => (place.page = "Tablets")}>Enroll a tablet</button>
</div>
<p>
  Send each hospital its link. With it, a hospital chooses its own name and password, and then sees only its own
  patients.
</p>
<Outcome of={attempt} />
<section class="pane fills">
  <Table
    {listing}
    label="Hospitals to invite"
    empty="Choose your plan under Plans first."
    keys={{ Enter: ([{ item }]) => invite(item) }}
    cells={{ Invitation: invitation }}
  />
</section>

{#if made}
  {@const { hospital, link } = made}
  <Dialog title="Invitation for {hospital}" close={() => (made = null)}>
    <textarea
      aria-label="Invitation link"
      readonly
      rows="2"
      value={link}
      onfocus={(event) => event.currentTarget.select()}></textarea>
    <button class="primary first" onclick={() => navigator.clipboard.writeText(link).then(() => (made = null))}>
      Copy the link
    </button>
    <p>It is shown only now, and works once, within 7 days. Whoever has it can make an account for {hospital}.</p>
    {#if /^(localhost|127\.|\[::1)/.test(location.hostname)}
      <p class="card attention">
        This address works only on this computer. Put the server's own name in its place before you send it.
      </p>
    {/if}
  </Dialog>
{/if}
