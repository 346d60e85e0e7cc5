<!-- Begins a hospital's evacuation, which is an incident of its own. -->
<script lang="ts">
  import Folded from "../../parts/forms/Folded.svelte";
  import { named, type Entered, type Field } from "../../parts/forms/form";
  import { actions } from "../../state/actions.svelte";
  import { inHand } from "../down/kept";
  import { place } from "../frame/place.svelte";

  /** With none, the desk says which. */
  const { hospital }: { hospital?: string } = $props();
  const held = inHand();
  const fields: Field[] = $derived([
    ...(hospital
      ? []
      : [
          {
            name: "hospital",
            label: "Hospital",
            required: true,
            options: named(held.fallback?.directory.map(({ name }) => name) ?? []),
          },
        ]),
    { name: "reason", label: "Why", required: true },
    { name: "patients", label: "Patients, about", kind: "number" },
    { name: "drill", label: "Drill", kind: "check" },
  ]);

  async function begin({ text, number, checked }: Entered): Promise<unknown> {
    const about = { reason: text("reason"), patients: number("patients"), drill: checked("drill") };
    const receipt = await actions.act(
      { evacuate: { hospital: hospital ?? text("hospital") ?? "", ...about } },
      { incident: null },
    );
    place.subject = receipt?.incident ?? place.subject;
    return receipt;
  }
</script>

<section class="card entry" aria-label="Evacuate">
  <p class="soft">An evacuation closes the hospital to new patients, and tells Control. A drill closes nothing.</p>
  <Folded
    label={hospital ? "Evacuate this hospital" : "A hospital is evacuating"}
    {fields}
    button="Begin the evacuation"
    submit={begin}
  />
</section>
