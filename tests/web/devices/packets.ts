import type { Decoder, Packet } from "../../../web/src/devices/packet.ts";

/** The first lead that these packets hold, with NaN for what they say was lost. */
export function ecgOf(packets: Packet[]): number[] {
  return packets.flatMap((packet) => {
    if (packet.kind === "lost") return Array(packet.count).fill(Number.NaN);
    return packet.kind === "samples" ? Array.from(packet.leads[0]) : [];
  });
}

/** Decodes in chunks whose sizes cycle through `sizes`. */
export function decode(decoder: Decoder, bytes: Uint8Array, sizes = [bytes.length]): Packet[] {
  const packets: Packet[] = [];
  for (let at = 0, i = 0; at < bytes.length; at += sizes[i++ % sizes.length]) {
    packets.push(...decoder.push(bytes.subarray(at, at + sizes[i % sizes.length])));
  }
  return packets;
}

export const ofKind = (packets: Packet[], kind: string) => packets.filter((packet) => packet.kind === kind);
