const CHUNK_BYTES = 256 << 10;
const [LF, CR] = [0x0a, 0x0d];

/** Lines are counted only when one must be named, and from the last place that was, so that many bad records cost little. */
export class LineCounter {
  private position = 0;
  private lines = 0;

  /** `read` gives the bytes from a position on. */
  linesBefore(position: number, read: (from: number, length: number) => Uint8Array): number {
    const [from, to] = [Math.min(position, this.position), Math.max(position, this.position)];
    let lines = 0;
    for (let at = from; at < to; at += CHUNK_BYTES) {
      const length = Math.min(CHUNK_BYTES, to - at);
      // One byte more shows whether a last CR is half of a CR LF.
      const bytes = read(at, length + 1);
      for (let i = 0; i < length; i++) if (bytes[i] === LF || (bytes[i] === CR && bytes[i + 1] !== LF)) lines++;
    }
    this.lines += position < this.position ? -lines : lines;
    this.position = position;
    return this.lines;
  }
}
