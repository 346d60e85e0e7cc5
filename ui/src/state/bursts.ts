// A scanner that types. No person types this fast, so a burst of keys and then Enter is known for a scan.
const BETWEEN_KEYS_MILLISECONDS = 50;

let burst = { text: "", at: 0, before: "" };

/** Give it every key. It returns a scan once that ends, and takes its text back out of any field that it fell into. */
export function scanEndedBy(key: KeyboardEvent, isTag: (text: string) => boolean): string | null {
  const field = key.target instanceof HTMLInputElement || key.target instanceof HTMLTextAreaElement ? key.target : null;
  if (key.timeStamp - burst.at > BETWEEN_KEYS_MILLISECONDS) burst = { text: "", at: 0, before: field?.value ?? "" };
  burst.at = key.timeStamp;
  if (key.key.length === 1) burst.text += key.key;
  if ((key.key !== "Enter" && key.key !== "Tab") || !isTag(burst.text)) return null;

  key.preventDefault();
  if (field) {
    field.value = burst.before;
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }
  burst.at = 0;
  return burst.text;
}
