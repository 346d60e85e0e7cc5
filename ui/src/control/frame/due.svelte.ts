// How many reports and corrective actions are owed, so that they stay in view on every page.
import { ask } from "../../api/station";
import type { Account } from "../../api/types";
import { actions } from "../../state/actions.svelte";
import { everyTenSeconds } from "../../state/clock.svelte";
import { live } from "../../state/live.svelte";
import { controls } from "../roles";

/** It reads every past incident, so it is not asked at each change of a busy one. Call this as the console is made. */
export function dueCount(account: Account): { readonly current: number } {
  let current: number = $state(0);
  const open: number = $derived(live.board?.open.length ?? 0);
  $effect(() => {
    void [everyTenSeconds(), actions.count, open];
    if (!controls(account) && !account.hospital) return;
    ask("due", {}).then(
      (due) => (current = due.reports.length + due.actions.length),
      (): null => null,
    );
  });
  return {
    get current(): number {
      return current;
    },
  };
}
