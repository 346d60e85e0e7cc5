<script lang="ts">
  import type { Patient } from "../../api/types";
  import { sentTo } from "../../parts/words";
  import { readyAmong } from "../board/marks";
  import type { Group } from "../board/places";
  import LoadingArea from "./LoadingArea.svelte";
  import { trip } from "./trip.svelte";

  function group(title: string, isOne: (patient: Patient) => unknown): Group {
    const patients = trip.waiting.filter(isOne);
    return { key: title, title, patients, remark: readyAmong(patients) };
  }

  const groups: Group[] = $derived([
    group("Has a hospital", (one) => !one.awaiting_answer && sentTo(one)),
    group("Asked, no answer yet", ({ awaiting_answer }) => awaiting_answer),
    group("Not asked", ({ needs_request }) => needs_request),
  ]);
</script>

<LoadingArea label="Patients to load" {groups} />
