// What lies over everything else, such as the camera. Back closes the last of these first.
export const covers: (() => void)[] = [];

/** Until the function that it returns is called. */
export function cover(close: () => void): () => void {
  covers.push(close);
  return (): void => void covers.splice(covers.indexOf(close), 1);
}
