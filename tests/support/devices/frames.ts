// Encoders for each device's frames, written from the protocols and sharing nothing with the decoders.

export const text = (characters: string) => new TextEncoder().encode(characters);
export const hex = (digits: string) =>
  Uint8Array.from(digits.split(" "), (pair) => Number.parseInt(pair, 16));

export function join(parts: Uint8Array[]) {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

function little(value: number, bytes: number) {
  return [value & 255, (value >> 8) & 255, (value >> 16) & 255, (value >> 24) & 255].slice(0, bytes);
}
const big = (value: number, bytes: number) => little(value, bytes).reverse();
const channels = (count: number, ecg: number, idle: number) => [ecg, ...Array(count - 1).fill(idle)];

export function polarFrame(lastSampleSeconds: number, microvolts: number[]) {
  const stamp = 599_616_000_000_000_000n + BigInt(Math.round(lastSampleSeconds * 1e9));
  return Uint8Array.of(
    0,
    ...new Uint8Array(BigUint64Array.of(stamp).buffer),
    0,
    ...microvolts.flatMap((value) => little(value, 3)),
  );
}

export function movesenseFrame(reference: number, ms: number, counts: number[]) {
  return Uint8Array.of(2, reference, ...little(ms, 4), ...counts.flatMap((value) => little(value, 4)));
}

export function heartRateFrame(ticks: number[], touching = true) {
  const bpm = Math.round((60 * 1024) / ticks[0]);
  return Uint8Array.of(touching ? 0x16 : 0x14, bpm, ...ticks.flatMap((value) => little(value, 2)));
}

export function cytonFrame(index: number, count: number) {
  const body = channels(8, count, -8388608).flatMap((value) => big(value, 3));
  return Uint8Array.of(0xa0, index, ...body, 0, 0, 0, 0, 0, 0, 0xc0);
}

export function bitalinoFrame(index: number, count: number) {
  const frame = Uint8Array.of(...little(((index % 16) << 20) | (0b1010 << 12) | (count << 2), 3));
  let remainder = (frame[0] << 16) | (frame[1] << 8) | frame[2];
  for (let shift = 19; shift >= 0; shift--) if (remainder & (16 << shift)) remainder ^= 0b10011 << shift;
  frame[2] |= remainder;
  return frame;
}

export function olimexFrame(index: number, count: number) {
  return Uint8Array.of(0xa5, 0x5a, 2, index, ...channels(6, count, 300).flatMap((value) => big(value, 2)), 1);
}

export function chordsFrame(index: number, count: number, channelCount = 6) {
  return Uint8Array.of(
    0xc7,
    0x7c,
    index,
    ...channels(channelCount, count, 7).flatMap((value) => big(value, 2)),
    1,
  );
}

/** `fields` are little-endian values, each with its width in bytes. The rest of the payload is zero. */
export function protocentralFrame(type: number, length: number, fields: [number, number][]) {
  const payload = new Uint8Array(length);
  payload.set(fields.flatMap(([value, width]) => little(value, width)));
  return Uint8Array.of(0x0a, 0xfa, length, 0, type, ...payload, 0, 0x0b);
}
