/** Below this length, a loop is quicker than a call into Node. */
const SHORT = 48;

/** A buffer that grows as big-endian values are appended. */
export class ByteSink {
  private buffer: Buffer;
  private length = 0;

  constructor(capacity = 512) {
    this.buffer = Buffer.allocUnsafe(capacity);
  }

  /** What has been written. It shares the sink's memory. */
  contents(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  /** Makes room for so many more bytes. */
  reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const grown = Buffer.allocUnsafe(this.length + count + this.buffer.length);
    this.buffer.copy(grown, 0, 0, this.length);
    this.buffer = grown;
  }

  byte(value: number): void {
    const at = this.claim(1);
    this.buffer[at] = value;
  }

  i16(value: number): void {
    const at = this.claim(2);
    this.buffer.writeInt16BE(value, at);
  }

  i32(value: number): void {
    const at = this.claim(4);
    const { buffer } = this;
    buffer[at] = value >> 24;
    buffer[at + 1] = value >> 16;
    buffer[at + 2] = value >> 8;
    buffer[at + 3] = value;
  }

  i64(value: bigint): void {
    const at = this.claim(8);
    this.buffer.writeBigInt64BE(value, at);
  }

  double(value: number): void {
    const at = this.claim(8);
    this.buffer.writeDoubleBE(value, at);
  }

  /** Appends the bytes as they are, and gives the copy. */
  raw(bytes: Uint8Array): Buffer {
    const at = this.claim(bytes.length);
    this.buffer.set(bytes, at);
    return this.buffer.subarray(at, this.length);
  }

  /** Lends room for `maxBytes`, and keeps as many as `write` says that it used. */
  fill(maxBytes: number, write: (room: DataView) => number): void {
    const at = this.claim(maxBytes);
    this.length = at + write(new DataView(this.buffer.buffer, this.buffer.byteOffset + at, maxBytes));
  }

  /** A range of bytes, behind its length. */
  binary(bytes: Uint8Array, start = 0, end = bytes.length): void {
    this.i32(end - start);
    let at = this.claim(end - start);
    const { buffer } = this;
    if (end - start >= SHORT) buffer.set(bytes.subarray(start, end), at);
    else for (let index = start; index < end; index++) buffer[at++] = bytes[index] as number;
  }

  /** UTF-8, behind its length. */
  string(text: string): void {
    if (text.length < SHORT && this.ascii(text)) return;
    const length = Buffer.byteLength(text);
    this.i32(length);
    const at = this.claim(length);
    this.buffer.write(text, at);
  }

  /** Writes nothing, and says so, if the text is not ASCII. */
  private ascii(text: string): boolean {
    const before = this.length;
    this.i32(text.length);
    const at = this.claim(text.length);
    const { buffer } = this;
    let allBits = 0;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      allBits |= code;
      buffer[at + index] = code;
    }
    if (allBits > 0x7f) this.length = before;
    return allBits <= 0x7f;
  }

  /** Gives the offset of `count` new bytes. It may replace the buffer, so call it before reading `this.buffer`. */
  private claim(count: number): number {
    const at = this.length;
    this.reserve(count);
    this.length += count;
    return at;
  }
}
