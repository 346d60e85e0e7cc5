<script lang="ts">
  import { ask, manageAccounts, type AccountChange } from "../../api/station";
  import type { Account, AccountRole, AuditLine } from "../../api/types";
  import { ROLES } from "../../api/words";
  import { actions } from "../../state/actions.svelte";
  import { dayAndTime } from "../../state/clock.svelte";
  import { watched } from "../../state/live.svelte";
  import Dialog from "../Dialog.svelte";
  import type { Entered, Field } from "../../parts/forms/form";
  import Form from "../../parts/forms/Form.svelte";
  import { Listing } from "../lists/listing.svelte";
  import Table from "../lists/Table.svelte";
  import { signedIn } from "../roles";

  const own: Account = signedIn();
  const listed = watched(() => manageAccounts({ list: {} }));
  const audit = watched(() => ask("audit", {}));
  let handed: { words: string; secret: string } | null = $state(null);
  let editing: Account | null = $state(null);

  const lacksOfficer: boolean = $derived.by(() => {
    const all = listed.current?.accounts ?? [];
    return all.some(({ reunification }) => reunification) && !all.some(({ role }) => role === "next_of_kin");
  });

  const accounts = new Listing<Account>({
    items: () => listed.current?.accounts ?? null,
    key: ({ name }) => name,
    columns: [
      { head: "Name", text: ({ name }) => name },
      {
        head: "Role",
        text: ({ role, reunification }) => `${ROLES[role]}${reunification ? ", with reunification" : ""}`,
      },
      { head: "Hospital", text: ({ hospital }) => hospital ?? "" },
      { head: "Do", text: () => "", width: "84px" },
    ],
    filters: { Hospitals: ({ hospital }) => !!hospital, Others: ({ hospital }) => !hospital },
  });
  const log = new Listing<[number, AuditLine]>({
    items: () => audit.current && [...audit.current.entries()],
    key: ([place]) => `${place}`,
    columns: [
      { head: "When", text: ([, { at }]) => dayAndTime(at), rank: ([, { at }]) => at, width: "120px" },
      { head: "Who", text: ([, { by }]) => by, width: "22%" },
      { head: "What", text: ([, { text }]) => text },
    ],
    moves: true,
  });

  const grant = (account?: Account): Field[] => [
    { name: "role", label: "Role", required: true, options: Object.entries(ROLES), value: account?.role },
    { name: "hospital", label: "Hospital's short name", value: account?.hospital },
    { name: "reunification", label: "Reunification", kind: "check", value: account?.reunification },
  ];
  const accountIn = (name: string, { text, checked }: Entered): Account => ({
    name,
    role: text<AccountRole>("role") ?? "observer",
    hospital: text("hospital") ?? null,
    reunification: checked("reunification"),
  });

  async function change(name: string, what: AccountChange): Promise<boolean> {
    try {
      const { password, token } = await manageAccounts(what);
      // Its pages are chosen as the console opens.
      if ("edit" in what && name === own.name) location.reload();
      const [secret, words] = password
        ? [password, `Give ${name} this password`]
        : [token, `This token reads what ${name} can`];
      [handed, editing, actions.problem] = [secret ? { words, secret } : null, null, null];
      return true;
    } catch (error) {
      actions.problem = (error as Error).message;
      return false;
    }
  }
</script>

<h1>Accounts</h1>
<div class="card stack">
  <Form
    label="New account"
    fields={[{ name: "name", label: "Name", required: true }, ...grant()]}
    button="Add account"
    submit={(entered) => change(entered.text("name") ?? "", { add: accountIn(entered.text("name") ?? "", entered) })}
  />
  {#if lacksOfficer}<p class="card attention">
      No account is a next-of-kin officer, so nobody is shown inquiries after the dead or a do-not-disclose patient. Add
      one for the office that your plan names, such as the coroner.
    </p>{/if}
  {#if handed}<p class="card attention" role="status">
      {handed.words}. It is shown once: <code>{handed.secret}</code>
    </p>{/if}
</div>
{#snippet edit(account: Account)}
  <button class="plain" tabindex="-1" aria-label="Change {account.name}" onclick={() => (editing = account)}>
    <u>Change</u>
  </button>
{/snippet}
<section class="pane">
  <Table listing={accounts} label="Accounts" empty="" open={(account) => (editing = account)} cells={{ Do: edit }} />
</section>
<h2>Account changes and look-ups</h2>
<section class="pane"><Table listing={log} label="Audit log" empty="None yet." /></section>

{#if editing}
  {@const name = editing.name}
  <Dialog title={name} close={() => (editing = null)}>
    <Form
      label="Role"
      fields={grant(editing)}
      button="Save role"
      submit={(entered) => change(name, { edit: accountIn(name, entered) })}
    />
    <div class="spread">
      <button onclick={() => change(name, { reset_password: { name } })}>Reset the password</button>
      <button onclick={() => change(name, { remove: { name } })}>Remove the account</button>
    </div>
    <div class="spread">
      <button onclick={() => change(name, { token: { name } })}>Make a token for the reading API</button>
      <button onclick={() => change(name, { revoke_token: { name } })}>Revoke its token</button>
    </div>
  </Dialog>
{/if}

<style>
  code {
    font-size: 20px;
  }
</style>
