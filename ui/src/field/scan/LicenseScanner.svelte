<!-- Reads a license alone. Its back has a plain barcode too, which is quicker to read and would pass for a tag. -->
<script lang="ts">
  import { actions } from "../../state/actions.svelte";
  import { isLicense, takeLicense } from "../../state/licenses.svelte";
  import Camera from "./Camera.svelte";

  const { close }: { close: () => void } = $props();
  /** Its bars are a third as wide as a tag's. */
  const WIDTH = 1920;

  function see(codes: string[]): boolean {
    const license = codes.find(isLicense);
    if (license) takeLicense(license);
    return !!license;
  }
</script>

<Camera
  {see}
  {close}
  width={WIDTH}
  fail={(reason) => (actions.problem = `${reason}. Type the name instead.`)}
  instead="Cancel"
>
  Fill the view with the wide barcode on the back of the license
</Camera>
