<!-- Email and webhooks: whom they go to, how, and what became of each. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { MailSecurity, OutboxLine, RecipientLine, SetupChange } from "../../api/types";
  import Outcome from "../../parts/notices/Outcome.svelte";
  import { Attempt } from "../../state/attempt.svelte";
  import { dayAndTime, time } from "../../state/clock.svelte";
  import { watched } from "../../state/live.svelte";
  import { inHand } from "../down/kept";
  import { named, type Entered, type Field } from "../../parts/forms/form";
  import Form from "../../parts/forms/Form.svelte";
  import { Listing } from "../lists/listing.svelte";
  import Table from "../lists/Table.svelte";

  const SECURITIES: Record<MailSecurity, string> = { starttls: "STARTTLS", tls: "TLS", none: "None" };
  const held = inHand();
  const callouts = watched(() => ask("callouts", {}));
  const attempt = new Attempt();
  let secret: string | null = $state(null);
  const mailFields: Field[] = $derived.by(() => {
    const mail = callouts.current?.mail;
    return [
      { name: "host", label: "Server", required: true, value: mail?.host },
      { name: "port", label: "Port", kind: "number", required: true, value: mail?.port ?? 587 },
      {
        name: "security",
        label: "Encryption",
        required: true,
        options: Object.entries(SECURITIES),
        value: mail?.security ?? "starttls",
      },
      { name: "from", label: "From address", required: true, value: mail?.from },
      { name: "user", label: "User, if any", value: mail?.user },
      { name: "password", label: mail?.user ? "Password, if changed" : "Password", kind: "password" },
    ];
  });
  const addressOf = ({ recipient }: OutboxLine): string =>
    callouts.current?.recipients.find(({ id }) => id === recipient)?.address ?? "";

  function stateOf({ sent_at, is_waiting, failure }: OutboxLine): string {
    if (sent_at !== null) return `Sent ${time(sent_at)}`;
    if (failure) return `Not sent${is_waiting ? ", and trying again" : ""}. ${failure}`;
    return is_waiting ? "Sending…" : "Not sent: no longer needed";
  }

  const recipients = new Listing<RecipientLine>({
    items: () => callouts.current?.recipients ?? null,
    key: ({ id }) => id,
    columns: [
      { head: "Address", text: ({ address }) => address },
      { head: "Gets the news of", text: ({ hospital }) => hospital ?? "The desk", width: "16%" },
      { head: "The latest", text: (one) => latestTo(one), width: "40%" },
      { head: "Do", text: () => "", width: "190px" },
    ],
  });
  const outbox = new Listing<OutboxLine>({
    items: () => callouts.current?.outbox ?? null,
    key: ({ id }) => id,
    columns: [
      {
        head: "When",
        text: ({ queued_at }) => dayAndTime(queued_at),
        rank: ({ queued_at }) => queued_at,
        width: "120px",
      },
      { head: "To", text: addressOf },
      { head: "What", text: ({ subject }) => subject },
      { head: "State", text: stateOf },
    ],
    filters: { "Not sent": ({ sent_at }) => sent_at === null },
    moves: true,
  });

  async function change(change: SetupChange): Promise<boolean> {
    await attempt.run(async () => {
      secret = (await ask("set_up_callouts", { change })) ?? secret;
      return "Saved.";
    });
    return !attempt.outcome?.failed;
  }

  function saveMail({ text, number }: Entered): Promise<boolean> {
    const port = number("port") ?? 0;
    const mail = {
      host: text("host") ?? "",
      port: Number.isInteger(port) && port > 0 && port < 2 ** 16 ? port : 0,
      security: text<MailSecurity>("security") ?? "starttls",
      from: text("from") ?? "",
      user: text("user") ?? null,
      password: text("password") ?? null,
    };
    return change({ mail });
  }

  async function add({ text }: Entered): Promise<boolean> {
    const { link, recipients, repeat_minutes: minutes } = callouts.current ?? {};
    // The link is shown filled in, so it is saved with the first address.
    if (minutes && !link && !recipients?.length) await change({ repeats: { minutes, link: location.origin } });
    return change({ add: { address: text("address") ?? "", hospital: text("hospital") ?? null } });
  }

  const test = ({ id }: RecipientLine): Promise<void> =>
    attempt.run(async () => (await ask("test_callout", { recipient: id }), "The test is in the outbox."));
  const latestTo = ({ id }: RecipientLine): string =>
    callouts.current?.outbox.filter(({ recipient }) => recipient === id).map(stateOf)[0] ?? "Nothing yet";
</script>

{#snippet latest(one: RecipientLine)}<p class="latest">{latestTo(one)}</p>{/snippet}

{#snippet actions(one: RecipientLine)}
  <div class="bar">
    <button class="plain" aria-label="Send a test to {one.address}" onclick={() => test(one)}>
      <u>Send a test</u>
    </button>
    <span class="grows"></span>
    <button class="plain" aria-label="Remove {one.address}" onclick={() => change({ remove: { id: one.id } })}>
      <u>Remove</u>
    </button>
  </div>
{/snippet}

<h1>Email and webhooks</h1>
<p>
  Each address is told of a new incident, a poll and the all clear, and up to three times more until someone
  acknowledges it in Tarpline. Email also reaches pagers and text gateways. No patient's details are sent, and a drill
  says so first.
</p>
{#if callouts.current}
  {@const { repeat_minutes, link } = callouts.current}
  <section class="card stack">
    <h2>Mail server</h2>
    <Form keeps label="Mail server" fields={mailFields} button="Save the server" submit={saveMail} />
    <Form
      keeps
      label="Repeats"
      fields={[
        { name: "minutes", label: "Repeat after, minutes", kind: "number", required: true, value: repeat_minutes },
        { name: "link", label: "Link to put in each message", value: link ?? location.origin },
      ]}
      button="Save these"
      submit={({ text, number }) =>
        change({
          repeats: {
            minutes: Math.max(0, Math.min(999, Math.round(number("minutes") ?? 0))),
            link: text("link") ?? null,
          },
        })}
    />
  </section>
  <section class="card stack">
    <h2>Who is told</h2>
    <Form
      label="New address"
      fields={[
        { name: "address", label: "Email address, or a webhook's https:// address", required: true },
        {
          name: "hospital",
          label: "Hospital, or blank for the desk",
          options: named(held.fallback?.directory.map(({ name }) => name) ?? []),
        },
      ]}
      button="Add the address"
      submit={add}
    />
    {#if secret}<p class="card attention">
        Give the webhook's receiver this secret, to check signatures with. It is shown once: <code>{secret}</code>
      </p>{/if}
    <Outcome of={attempt} />
    <Table
      listing={recipients}
      label="Addresses"
      empty="Nobody yet. Alarms still sound on the pages."
      cells={{ "The latest": latest, Do: actions }}
    />
  </section>
  <section class="card stack">
    <h2>Outbox</h2>
    <Table listing={outbox} label="Outbox" empty="Nothing has been sent." />
  </section>
{/if}

<style>
  .latest {
    white-space: normal;
  }
</style>
