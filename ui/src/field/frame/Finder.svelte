<!-- Finds a patient by a scan, the last digits of a tag, or a name. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Patient } from "../../api/types";
  import PatientList from "../../parts/patients/PatientList.svelte";
  import { whereIs } from "../../parts/words";
  import { finder, type Errand } from "../../state/finder.svelte";
  import { live, watched } from "../../state/live.svelte";
  import Sheet from "../Sheet.svelte";
  import TagField from "../entry/TagField.svelte";

  const { errand }: { errand: Errand } = $props();
  let text: string = $state("");
  const found = watched(async () => {
    const asked = text;
    return { asked, ids: await ask("search", { incident: live.incident, text: asked }) };
  });
  const isWanted = (patient: Patient): boolean => errand.among?.(patient) ?? true;
  const patients: Patient[] = $derived.by(() => {
    const all = live.some(found.current?.ids ?? []).filter(isWanted);
    // Until something is typed, those who are still here come first.
    return found.current?.asked
      ? all
      : all.sort((one, other) => Number(one.stage !== "on_scene") - Number(other.stage !== "on_scene"));
  });

  function choose(patient: Patient): void {
    const chosen = errand.choose;
    finder.errand = null;
    chosen(patient);
  }

  async function scanned(tag: string): Promise<void> {
    const wearer = live.byId.get((await ask("find", { incident: live.incident, text: tag })).wearer ?? "");
    if (wearer && isWanted(wearer)) choose(wearer);
  }
</script>

<Sheet title={errand.title} back={() => (finder.errand = null)}>
  <div class="finder">
    <div class="stack"><TagField bind:value={text} label="Last digits, or a name" {scanned} /></div>
    <div class="stack">
      {#key found.current?.asked}
        <PatientList
          label="Found"
          {patients}
          empty={found.current ? "Nobody matches. Check the digits, or tag them on Triage." : "Looking…"}
          note={(patient) =>
            patient.undone ? "Undone · not counted" : [patient.name, whereIs(patient)].filter(Boolean).join(" · ")}
          open={choose}
        >
          {#snippet action(patient)}
            {#if errand.open}<button onclick={() => errand.open?.(patient)}>Open</button>{/if}
          {/snippet}
        </PatientList>
      {/key}
    </div>
  </div>
</Sheet>

<style>
  button {
    flex: none;
  }

  .finder {
    display: grid;
    flex-grow: 1;
    grid-template-columns: 400px 1fr;
    gap: var(--gap) 16px;
  }

  @media (orientation: portrait) {
    .finder {
      grid-template: auto 1fr / 1fr;
    }
  }
</style>
