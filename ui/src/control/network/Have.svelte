<script lang="ts">
  import { ask } from "../../api/station";
  import { saveExport } from "../../paper/saving";
  import TakeInFile from "../../paper/TakeInFile.svelte";
  import Outcome from "../../parts/notices/Outcome.svelte";
  import { Attempt } from "../../state/attempt.svelte";
  import Dialog from "../Dialog.svelte";

  const { plan, close }: { plan: string; close: () => void } = $props();
  const attempt = new Attempt();
</script>

<Dialog title="EDXL-HAVE" {close}>
  <button onclick={() => attempt.run(() => saveExport({ plan, form: "hospitals", format: "have" }))}>
    Save status and beds
  </button>
  <Outcome of={attempt} />
  <TakeInFile label="Open another system's message" take={(file, apply) => ask("import_have", { file, apply })} />
</Dialog>
