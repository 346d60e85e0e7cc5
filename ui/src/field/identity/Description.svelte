<script lang="ts">
  import type { Patient } from "../../api/types";
  import Describe from "../../identity/Describe.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { live } from "../../state/live.svelte";
  import Sheet from "../Sheet.svelte";

  const { patient }: { patient: Patient } = $props();
  const draft = new Draft<{ typed: string }>(
    () => `describe/${patient.id}`,
    () => ({ typed: "" }),
  );
</script>

<Sheet title="{patient.label} · describe" category={patient.category}>
  <Describe
    subject={{ patient, incident: live.incident }}
    bind:typed={() => draft.value.typed, (typed) => (typed ? draft.set({ typed }) : draft.clear())}
  />
</Sheet>
