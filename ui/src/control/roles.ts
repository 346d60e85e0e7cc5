// What each role is shown. The server decides what it may have.
import { createContext } from "svelte";
import type { Account } from "../api/types";

export const controls = ({ role }: Account): boolean => role === "administrator" || role === "control";
export const coordinates = (account: Account): boolean => controls(account) || account.role === "coordinator";
export const records = ({ role }: Account): boolean => role !== "observer" && role !== "next_of_kin";
export const [signedIn, setSignedIn] = createContext<Account>();
