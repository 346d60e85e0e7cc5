<script lang="ts">
  import { changePassword } from "../../api/station";
  import type { Entered, Field } from "../../parts/forms/form";
  import Form from "../../parts/forms/Form.svelte";

  const FIELDS: Field[] = [
    { name: "current", label: "Current password", kind: "password", required: true },
    { name: "next", label: "New password, 10 characters or more", kind: "password", required: true },
    { name: "again", label: "Repeat it", kind: "password", required: true },
  ];
  let outcome: string = $state("");

  async function change({ text }: Entered): Promise<boolean> {
    try {
      if (text("next") !== text("again")) throw new Error("The two new passwords differ. Type them again.");
      await changePassword(text("current") ?? "", text("next") ?? "");
      outcome = "Your password is changed, and your other browsers are signed out.";
      return true;
    } catch (error) {
      outcome = (error as Error).message;
      return false;
    }
  }
</script>

<h1>Your password</h1>
<div class="card stack">
  <Form label="Password" fields={FIELDS} button="Change it" submit={change} />
  <p role="status">{outcome}</p>
</div>
