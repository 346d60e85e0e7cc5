// What each role is shown. The server decides what it may have.
import type { Account, AccountRole } from "../api/types";

export const ROLES: [AccountRole, string][] = [
  ["control", "Control"],
  ["hospital", "Hospital"],
  ["dispatch", "Dispatch"],
  ["observer", "Observer"],
  ["administrator", "Administrator"],
];

export const controls = ({ role }: Account): boolean => role === "administrator" || role === "control";
