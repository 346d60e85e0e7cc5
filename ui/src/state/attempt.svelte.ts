/** One thing at a time that a page is doing, and how it came out. */
export class Attempt {
  busy: boolean = $state(false);
  outcome: { text: string; failed: boolean } | null = $state(null);

  /** `work` may return words for its success. */
  async run(work: () => Promise<string | null | void>): Promise<void> {
    [this.busy, this.outcome] = [true, null];
    try {
      const text = await work();
      if (text) this.outcome = { text, failed: false };
    } catch (error) {
      this.fail((error as Error).message);
    }
    this.busy = false;
  }

  fail(text: string): void {
    this.outcome = { text, failed: true };
  }
}
