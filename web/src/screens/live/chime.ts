const TONES_HZ = [880, 660];
const TONE_SECONDS = 0.25;

/** Two soft tones. */
export class Chime {
  #on = false;
  #audio?: AudioContext;

  /** Call it from a tap. Safari keeps a sound silent unless its context was made in one. */
  turn(on: boolean): void {
    this.#on = on;
    if (on) this.#audio ??= new AudioContext();
    else this.release();
  }

  release(): void {
    void this.#audio?.close();
    this.#audio = undefined;
  }

  /** Silent unless it is on. */
  play(): void {
    if (!this.#on) return;
    this.#audio ??= new AudioContext();
    const audio = this.#audio;
    void audio.resume();
    const [start, gain, tone] = [
      audio.currentTime,
      new GainNode(audio, { gain: 0.2 }),
      new OscillatorNode(audio),
    ];
    for (const [i, hz] of TONES_HZ.entries()) tone.frequency.setValueAtTime(hz, start + i * TONE_SECONDS);
    const end = start + TONES_HZ.length * TONE_SECONDS;
    gain.gain.setTargetAtTime(0, end - 0.1, 0.03);
    tone.connect(gain).connect(audio.destination);
    tone.start();
    tone.stop(end);
  }
}
