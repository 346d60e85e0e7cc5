<script lang="ts">
  import type { Patient } from "../../api/types";
  import { sentTo } from "../../parts/words";
  import { destinationNote } from "../board/marks";
  import type { Group } from "../board/places";
  import LoadingArea from "./LoadingArea.svelte";
  import { trip } from "./trip.svelte";

  const hasHospital = (one: Patient): boolean => !one.awaiting_answer && sentTo(one) !== null;
  const group = (title: string, isOne: (one: Patient) => boolean): Group => ({
    key: title,
    title,
    patients: trip.waiting.filter(isOne),
  });
  const groups: Group[] = $derived([
    group("Ready, with a hospital", (one) => one.ready && hasHospital(one)),
    group("Ready, no hospital yet", (one) => one.ready && !hasHospital(one)),
    group("Not ready yet", ({ ready }) => !ready),
  ]);
</script>

<LoadingArea label="Patients to load" {groups} note={(one) => one.unit ?? destinationNote(one)} />
