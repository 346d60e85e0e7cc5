<script lang="ts">
  import SaveBundle from "../../carry/SaveBundle.svelte";
  import TakeIn from "../../carry/TakeIn.svelte";
  import { live } from "../../state/live.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";
</script>

<Sheet title="Send with no link">
  <p>Patients can still be sent by QR codes, a file or amateur radio. Sending them twice does no harm.</p>
  <h2>Send</h2>
  {#if live.board?.link.state === "unenrolled"}
    <p class="card attention">
      Control cannot open codes or files from a tablet that is not enrolled. Paired tablets can.
    </p>
  {/if}
  {#if live.scene}
    <div class="spread">
      <button class="choice" onclick={() => place.open({ kind: "codes" })}>
        <b>Show QR codes</b><small>For another tablet, or a hospital's camera</small>
      </button>
      <button class="choice" onclick={() => place.open({ kind: "amateur-radio" })}>
        <b>Amateur radio message</b><small>ICS 213 patient list, with no names</small>
      </button>
    </div>
  {/if}
  <SaveBundle />
  <h2>Receive</h2>
  <TakeIn />
</Sheet>
