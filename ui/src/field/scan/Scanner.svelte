<!-- Reads one barcode. -->
<script lang="ts">
  import { actions } from "../../state/actions.svelte";
  import { isLicense, takeLicense } from "../../state/licenses.svelte";
  import Camera from "./Camera.svelte";

  const { read, close }: { read: (text: string) => void; close: () => void } = $props();
  let hint: string = $state("Hold the barcode in view");
  let before: string | undefined;

  function see([code, ...others]: string[]): boolean {
    if (code === undefined) return false;
    // It corrects its own errors, so one read is enough.
    const license = [code, ...others].find(isLicense);
    if (license) return (takeLicense(license), true);
    if (others.length) hint = "More than one barcode is in view. Show one tag.";
    // Most tags have no check digit, so a read counts only when the next one agrees.
    const agrees = !others.length && code === before;
    before = others.length ? undefined : code;
    if (agrees) read(code);
    return agrees;
  }
</script>

<Camera {see} {close} fail={(reason) => (actions.problem = `${reason}. Type it instead.`)} instead="Type it instead">
  {hint}
</Camera>
