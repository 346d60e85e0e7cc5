// The alarm's sound. A browser keeps a page silent until someone has touched it, and the page must say so.
const EVERY_MILLISECONDS = 4000;
const TONES = [
  [0, 880],
  [0.25, 1175],
] as const;

class Sound {
  isOn: boolean = $state(false);
  #audio: AudioContext | null = null;

  /** The console calls this, so that a tablet opens no audio device. */
  prepare(): void {
    if (this.#audio || typeof AudioContext === "undefined") return;
    const audio = (this.#audio = new AudioContext());
    const report = (): void => void (this.isOn = audio.state === "running");
    audio.addEventListener("statechange", report);
    audio.addEventListener("error", () => (this.isOn = false));
    for (const kind of ["pointerup", "keydown"])
      addEventListener(kind, () => void audio.resume().catch((): null => null), true);
    report();
  }

  play(): void {
    const audio = this.#audio;
    if (!audio || !this.isOn) return;
    for (const [after, frequency] of TONES) {
      const tone = new OscillatorNode(audio, { frequency });
      tone.connect(new GainNode(audio, { gain: 0.25 })).connect(audio.destination);
      tone.start(audio.currentTime + after);
      tone.stop(audio.currentTime + after + 0.2);
    }
  }

  /** Until the function that it returns is called. */
  repeat(): () => void {
    this.play();
    const timer = setInterval(() => this.play(), EVERY_MILLISECONDS);
    return () => clearInterval(timer);
  }
}

export const sound = new Sound();
