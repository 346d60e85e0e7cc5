<!-- Requests for units, supplies and staff: a hospital's own, or everyone's. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Command, Need, Resource } from "../../api/types";
  import { RESOURCES } from "../../api/words";
  import SaveForm from "../../paper/SaveForm.svelte";
  import { optionsOf } from "../../parts/controls/options";
  import type { Entered, Field } from "../../parts/forms/form";
  import Form from "../../parts/forms/Form.svelte";
  import { titled } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { watched } from "../../state/live.svelte";
  import AnswerNeed from "../../support/AnswerNeed.svelte";
  import NeedLine from "../../support/NeedLine.svelte";
  import { inHand } from "../down/kept";
  import { controls, coordinates, signedIn } from "../roles";

  const [account, held] = [signedIn(), inHand()];
  const own: string | undefined = account.hospital ?? undefined;
  const needs = watched(() => ask("needs", { incident: null }));
  const boards = watched(() => ask("disasters", {}));
  const incidents: [string, string][] = $derived(
    boards.current?.map(({ id, name, drill, closed }) => [id, titled(name, drill, closed)]) ?? [],
  );
  const fields: Field[] = $derived([
    { name: "item", label: "What is needed", required: true },
    { name: "quantity", label: "How many", kind: "number", required: true },
    { name: "kind", label: "Kind", required: true, options: optionsOf(RESOURCES), value: "supplies" },
    { name: "note", label: "Note: by when, and where to" },
    {
      name: "incident",
      label: "Incident",
      required: true,
      options: incidents,
      value: incidents.length === 1 ? incidents[0]?.[0] : null,
    },
    ...(own
      ? []
      : [
          {
            name: "hospital",
            label: "For a hospital, by phone",
            options: held.fallback?.directory.map(({ name }) => [name, name] as const),
          },
        ]),
  ]);
  const isOpen = ({ to_come, to_find }: Need): boolean => to_come + to_find > 0;
  const lists: [string, Need[]][] = $derived([
    ["Open", needs.current?.filter(isOpen) ?? []],
    ["Ended", needs.current?.filter((need) => !isOpen(need)) ?? []],
  ]);
  const logged: [string, string][] = $derived([
    ...new Map(needs.current?.map(({ incident, incident_name }) => [incident, incident_name])),
  ]);
  const act = (command: Command, { incident }: Need): Promise<unknown> => actions.act(command, { incident });

  function request({ text, number }: Entered): Promise<unknown> {
    const wanted = {
      kind: text<Resource>("kind") ?? "supplies",
      item: text("item") ?? "",
      quantity: number("quantity") ?? 0,
    };
    const ask_resource = { ...wanted, hospital: own ?? text("hospital"), note: text("note") };
    return actions.act({ ask_resource }, { incident: text("incident") });
  }
</script>

<h1>Resources</h1>
{#if own || controls(account)}
  <section class="card stack" aria-label="Ask">
    {#if incidents.length}
      <Form label="New request" {fields} button="Request it" submit={request} />
    {:else if boards.current}
      <p class="soft">
        A request belongs to an incident, and none is open.{own ? " Phone Control, which can open one." : ""}
      </p>
    {/if}
  </section>
{/if}
{#each lists.filter(([title, all]) => all.length || title === "Open") as [title, all] (title)}
  <section class="card stack" aria-label={title}>
    <h2>{title}</h2>
    <ul class="entries">
      {#each all as need (need.id.join())}
        {@const asked = { request: need.id, hospital: own }}
        <NeedLine {need} isAmongOthers>
          {#if need.to_find && (need.step ? coordinates(account) : controls(account))}<AnswerNeed
              {need}
              label="Answer"
            />{/if}
          {#if need.to_come && !need.is_scenes && (own || controls(account))}
            <button aria-label="{need.item}: It came" onclick={() => act({ receive_request: asked }, need)}>
              It came
            </button>
            {#if need.to_find}
              <button aria-label="{need.item}: No longer needed" onclick={() => act({ withdraw_request: asked }, need)}>
                No longer needed
              </button>
            {/if}
          {/if}
        </NeedLine>
      {:else}
        <li class="soft">{needs.current ? "No request is open." : ""}</li>
      {/each}
    </ul>
  </section>
{/each}
{#each coordinates(account) ? logged : [] as [incident, name] (incident)}
  <SaveForm title="resource log of {name}" form="resource-log" {incident} />
{/each}
