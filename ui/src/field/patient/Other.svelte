<!-- What is done for few patients. -->
<script lang="ts">
  import type { Command, Patient } from "../../api/types";
  import { finder } from "../../state/finder.svelte";
  import { actions } from "../../state/actions.svelte";
  import Menu, { type Item } from "../frame/Menu.svelte";
  import { place, type PatientPanel } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const { patient }: { patient: Patient } = $props();
  const open = (kind: PatientPanel) => (): void => place.swap({ kind, patient: patient.id });
  const withOther = (title: string, command: (pair: { tag: string; with: string }) => Command) => (): void => {
    const { id: own, label } = patient;
    place.back();
    finder.errand = {
      title: `${label} ${title}`,
      among: ({ id, undone }) => id !== own && !undone,
      choose: ({ id }) => void actions.act(command({ tag: own, with: id })),
    };
  };

  const who: Item[] = $derived([
    ["triage", patient.tags.length ? "Replace tag" : "Give a tag", open("new-tag")],
    ["people", "Family of…", withOther("is family of", (pair) => ({ link_family: pair }))],
    ["merge", "Same person as…", withOther("is the same person as", (pair) => ({ merge: pair }))],
  ]);
  const canRelease: boolean = $derived(patient.transportable || patient.stage === "released");
  const records: Item[] = $derived([
    ...(canRelease ? [["remove", "Refused or released", open("release")] satisfies Item] : []),
    ["form", "Patient record", open("record")],
    ["history", "Undo or restore", open("history")],
  ]);
</script>

<Sheet title="{patient.label} · other" category={patient.category}>
  <Menu title="Who they are" items={who} />
  <Menu title="Their record" items={records} />
</Sheet>
