/** A page that is out of sight is never painted. */
const MOST_MILLISECONDS = 100;

let next: Promise<void> | null = null;

/** For work that the person is not waiting to see, so that what they are waiting for comes first. */
export function afterPaint(): Promise<void> {
  return (next ??= new Promise((done) => {
    const waiting = setTimeout(go, MOST_MILLISECONDS);
    const frame = requestAnimationFrame(() => (clearTimeout(waiting), setTimeout(go)));
    function go(): void {
      cancelAnimationFrame(frame);
      next = null;
      done();
    }
  }));
}
