// What each role is shown. The server decides what it may have.
import type { Account } from "../api/types";

export const controls = ({ role }: Account): boolean => role === "administrator" || role === "control";
