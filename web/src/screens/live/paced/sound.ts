import type { Pacer, Schedule } from "../../../state/live/paced/pacer.ts";
import { periodOf } from "../../../storage/paced.ts";

/** A fifth, high enough for a phone's speaker. */
const PITCH_HZ = { empty: 262, full: 392 } as const;
const LOUDNESS = 0.12;
/** The tone is loudest this far into a breath in or out, and has faded by its end. */
const LOUDEST_SHARE = 0.3;
/** A tone that is cut off at once clicks. */
const FADE_SECONDS = 0.15;
const CLOSING = { hz: [392, 523, 659], seconds: 0.9 } as const;

/**
 * Plays what is left of a session after the page's `time`: a tone that rises with each breath in and falls with each
 * breath out, and three notes at the end. All of it is scheduled at once, so a busy or hidden page keeps the pace.
 * Returns what fades it out.
 */
function play(audio: AudioContext, schedule: Schedule, time: number): () => void {
  const [tone, volume, fader] = [
    new OscillatorNode(audio),
    new GainNode(audio, { gain: 0 }),
    new GainNode(audio),
  ];
  const shift = audio.currentTime - time;
  const glide = (start: number, seconds: number, from: number, to: number): void => {
    const [begin, end] = [Math.max(start, time) + shift, start + seconds + shift];
    if (end <= begin) return;
    const passed = 1 - (end - begin) / seconds;
    tone.frequency.setValueAtTime(from + passed * (to - from), begin).linearRampToValueAtTime(to, end);
    volume.gain
      .setValueAtTime(0, begin)
      .linearRampToValueAtTime(LOUDNESS, begin + LOUDEST_SHARE * (end - begin))
      .linearRampToValueAtTime(0, end);
  };
  for (const { start, end, pattern } of schedule.steps.filter((step) => step.end > time)) {
    const { inhale, holdIn, exhale } = pattern;
    for (let breath = start; breath + inhale < end; breath += periodOf(pattern)) {
      // A millisecond's rest keeps rounding from putting one glide's end after the next one's start.
      glide(breath, inhale - 0.001, PITCH_HZ.empty, PITCH_HZ.full);
      glide(breath + inhale + holdIn, exhale - 0.001, PITCH_HZ.full, PITCH_HZ.empty);
    }
  }
  for (const [i, hz] of CLOSING.hz.entries())
    glide(schedule.end + i * CLOSING.seconds, CLOSING.seconds - 0.001, hz, hz);
  tone.connect(volume).connect(fader).connect(audio.destination);
  tone.start();
  tone.stop(schedule.end + CLOSING.hz.length * CLOSING.seconds + shift);
  return (): void => {
    fader.gain.setTargetAtTime(0, audio.currentTime, FADE_SECONDS / 5);
    tone.stop(audio.currentTime + FADE_SECONDS);
  };
}

/** Sounds a pacer's session, if its plan asks for that. */
export class PacerSound {
  #audio?: AudioContext;
  #playing?: () => void;

  /** To be called whenever the pacer has changed. */
  follow(pacer: Pacer, time: number): void {
    const { schedule, plan } = pacer;
    if (!schedule || !plan.sound || !pacer.isRunning(time)) {
      this.stop();
      return;
    }
    this.#playing?.();
    this.#audio ??= new AudioContext();
    this.#playing = play(this.#audio, schedule, time);
  }

  stop(): void {
    const audio = this.#audio;
    this.#playing?.();
    this.#audio = this.#playing = undefined;
    if (audio) setTimeout(() => void audio.close(), 1000 * FADE_SECONDS);
  }
}
