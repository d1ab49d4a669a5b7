export const RATE = 11_025;

/** A WAV file of chimes, one after another. Notes are in semitones from the A above middle C. */
export function tune(notes: number[], noteSeconds: number, harshness = 0): Uint8Array {
  const ringSeconds = noteSeconds * 2.5;
  const samples = new Float32Array(Math.ceil(((notes.length - 1) * noteSeconds + ringSeconds) * RATE));
  for (const [index, note] of notes.entries()) {
    const start = Math.floor(index * noteSeconds * RATE);
    for (let i = 0; i < Math.floor(ringSeconds * RATE); i++) {
      const phase = (2 * Math.PI * 440 * 2 ** (note / 12) * i) / RATE;
      const loudness = Math.min(1, i / 40) * (1 - i / (ringSeconds * RATE)) ** 2;
      samples[start + i] += 0.2 * loudness * (Math.sin(phase) + harshness * Math.sin(3 * phase));
    }
  }
  return wav(samples);
}

/** Mono, 16 bits a sample. */
export function wav(samples: Float32Array): Uint8Array {
  const file = Buffer.alloc(44 + samples.length * 2);
  file.write('RIFF....WAVEfmt ');
  file.writeUInt32LE(file.length - 8, 4);
  file.writeUInt32LE(16, 16);
  file.writeUInt16LE(1, 20);
  file.writeUInt16LE(1, 22);
  file.writeUInt32LE(RATE, 24);
  file.writeUInt32LE(RATE * 2, 28);
  file.writeUInt16LE(2, 32);
  file.writeUInt16LE(16, 34);
  file.write('data', 36);
  file.writeUInt32LE(samples.length * 2, 40);
  for (const [i, sample] of samples.entries()) file.writeInt16LE(Math.round(sample * 32_767), 44 + i * 2);
  return file;
}
