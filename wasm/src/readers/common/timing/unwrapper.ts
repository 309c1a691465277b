/** Takes the wraps out of a clock or a counter. */
export class Unwrapper {
  private previous = Number.NaN;
  private offset = 0;

  /** Without a `period`, only the overflow of a binary counter is a wrap, as with Arduino's micros(). */
  constructor(
    private readonly period: number | undefined,
    private readonly isCounter: boolean,
  ) {}

  unwrap(time: number): number {
    const { previous, period } = this;
    if (Number.isNaN(time)) return time;
    this.previous = time;
    const drop = previous - time;
    if (period !== undefined) {
      // A counter only goes forward. A clock may jitter to and fro across midnight.
      if (drop > (this.isCounter ? 0 : period / 2)) this.offset += period;
      else if (!this.isCounter && -drop > period - 60) this.offset -= period;
    } else if (drop > 0) {
      const overflow = 2 ** Math.ceil(Math.log2(previous + 1));
      if (overflow >= 256 && drop > 0.99 * overflow && drop < overflow && Number.isInteger(drop))
        this.offset += overflow;
    }
    return time + this.offset;
  }
}
