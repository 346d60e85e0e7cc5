<script lang="ts">
  import { ask } from "../../api/station";
  import type { Whereabouts } from "../../api/types";
  import { STAGES_FOR_FAMILIES } from "../../api/words";
  import { actions } from "../../state/actions.svelte";
  import type { Entered } from "../../parts/forms/form";
  import Form from "../../parts/forms/Form.svelte";

  /** A family must not set out for a hospital that the patient has not. */
  const BEFORE_HOSPITAL: Record<Whereabouts["stage"], string> = {
    on_scene: ". Has not left. The plan, which may change, is",
    departed: " to",
    arrived: " at",
    released: ", and did not go to",
  };
  let found: Whereabouts[] | null = $state(null);

  async function search({ text }: Entered): Promise<void> {
    actions.problem = null;
    found = await ask("whereabouts", { text: text("text") ?? "" }).catch(
      (error: Error): null => ((actions.problem = error.message), null),
    );
  }
</script>

<h1>Reunification</h1>
<div class="card stack">
  <Form
    label="Search"
    fields={[{ name: "text", label: "Name, or tag", required: true }]}
    button="Look up"
    submit={search}
  />
  <p class="soft">
    Each look-up is logged under your name. Many patients have no name recorded, and the dead are not listed, so no
    match proves nothing.
  </p>
</div>
{#if found}
  <ul class="stack" aria-label="Found">
    {#each found as { incident, label, name, age, sex, stage, hospital }, place (place)}
      <li class="card">
        <b>{name ?? "Name not recorded"}</b> · {[age, sex, `tag ${label}`, incident]
          .filter((part) => part !== null)
          .join(" · ")}<br />
        {STAGES_FOR_FAMILIES[stage]}{hospital ? `${BEFORE_HOSPITAL[stage]} ${hospital}` : ""}
      </li>
    {:else}
      <li class="card">Nobody matches.</li>
    {/each}
  </ul>
{/if}
