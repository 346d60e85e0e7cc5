<!-- A code, scanned or typed. -->
<script lang="ts">
  import { actions } from "../../state/actions.svelte";
  import { live } from "../../state/live.svelte";
  import Scanner from "../scan/Scanner.svelte";
  import { readsScans } from "../scan/scans.svelte";

  interface Props {
    label: string;
    action: string;
    busy: boolean;
    submit: (code: string) => void;
    code?: string;
  }

  let { label, action, busy, submit, code = $bindable("") }: Props = $props();
  let scanning: boolean = $state(false);
</script>

<form class="stack" onsubmit={(event) => (event.preventDefault(), submit(code))}>
  <label>
    {label}
    <input
      {@attach readsScans((text) => submit((code = text)))}
      bind:value={code}
      autocomplete="off"
      autocapitalize="characters"
      spellcheck="false"
    />
  </label>
  <div class="spread">
    <button type="button" onclick={() => (scanning = true)}>Scan the QR code</button>
    <button class="main" disabled={!code || busy}>{busy ? "Wait…" : action}</button>
  </div>
  {#if actions.problem && !live.scene}<p class="card attention" role="alert">{actions.problem}</p>{/if}
</form>
{#if scanning}<Scanner read={(text) => submit((code = text))} close={() => (scanning = false)} />{/if}
