<!-- The Control Facility's supervisor, and each hospital's liaison. -->
<script lang="ts">
  import type { Liaison } from "../api/types";
  import SaveForm from "../paper/SaveForm.svelte";
  import Folded from "../parts/forms/Folded.svelte";
  import type { Entered, Field } from "../parts/forms/form";
  import { joined } from "../parts/words";
  import { actions } from "../state/actions.svelte";

  /** With `plan`, the roster can be saved. */
  const { all, plan, mayName }: { all: Liaison[]; plan?: string; mayName: (one: Liaison) => boolean } = $props();
  const fieldsOf = ({ name, phone, email }: Liaison): Field[] => [
    { name: "name", label: "Name", required: true, value: name },
    { name: "phone", label: "Phone", required: true, value: phone },
    { name: "email", label: "Email", value: email },
  ];

  function save({ hospital }: Liaison, { text }: Entered): Promise<unknown> {
    const who = { name: text("name") ?? "", phone: text("phone") ?? "", email: text("email") };
    return actions.act({ name_liaison: { hospital: hospital ?? undefined, ...who } }, { incident: null });
  }
</script>

<section class="card stack" aria-label="Liaison roster">
  <h2>Liaisons</h2>
  <ul class="entries">
    {#each all as one (one.hospital)}
      <li class="entry">
        <p>
          <b>{one.facility}</b>
          <span class:soft={!one.name}>{joined([one.name, one.phone, one.email]) || "Nobody is named"}</span>
        </p>
        {#if mayName(one)}
          <Folded
            label="Name someone"
            of={one.facility}
            fields={fieldsOf(one)}
            button="Save"
            submit={(entered) => save(one, entered)}
          />
        {/if}
      </li>
    {/each}
  </ul>
  {#if plan}<SaveForm title="liaison roster" form="liaison-roster" {plan} />{/if}
</section>
