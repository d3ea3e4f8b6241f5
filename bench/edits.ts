import { globSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import sharp, { type Sharp } from 'sharp';
import { measureAppearance } from '../main/curation/appearance.ts';
import { buildEditMatcher, type FingerprintedImage } from '../main/curation/edits.ts';
import { Random } from '../main/numeric/random.ts';
import { heading, line } from './table.ts';

const [EDITED, PAIRS, LIBRARY] = [40, 100, 200];

const EDITS: Record<string, (picture: Sharp, size: FingerprintedImage) => Sharp> = {
  Resized: (picture, { width }) => picture.resize(Math.round(0.7 * width)).jpeg({ quality: 40 }),
  Brighter: (picture) => picture.linear(1.35, 10),
  Turned: (picture) => picture.rotate(90),
  'Cropped to 80%': (picture, { width, height }) =>
    picture.extract({
      left: width >> 3,
      top: height >> 4,
      width: Math.floor(0.8 * width),
      height: Math.floor(0.8 * height),
    }),
  Captioned: (picture, { width, height }) => {
    const size = { width: Math.round(0.4 * width), height: Math.round(0.15 * height) };
    return picture.composite([
      { input: { create: { ...size, channels: 3, background: 'white' } }, gravity: 'southeast' },
    ]);
  },
};

/** How many edits keep their label, and how many other pictures of a library would be given one. */
export async function editsBenchmark(libraries: readonly string[]): Promise<void> {
  heading('Set', ...Object.keys(EDITS), 'Strangers of another class', 'Of the same class');
  for (const library of libraries) {
    const files = new Random(2)
      .shuffle(globSync('*/*.{jpg,png}', { cwd: library }).sort())
      .map((path) => join(library, path));
    const fingerprintOfFile = (file: string): Promise<FingerprintedImage> => fingerprintOf(sharp(file));
    const isEdit = buildEditMatcher(await Array.fromAsync(files.splice(0, LIBRARY), fingerprintOfFile));
    const fingerprints = await Array.fromAsync(files.slice(0, PAIRS), fingerprintOfFile);
    const count = async (
      total: number,
      other: (index: number) => Promise<FingerprintedImage>,
    ): Promise<string> => {
      const verdicts = await Array.fromAsync({ length: total }, async (_, i) =>
        isEdit(fingerprints[i], await other(i)),
      );
      return `${verdicts.filter(Boolean).length} of ${total}`;
    };
    const stranger =
      (isSame: boolean) =>
      (i: number): Promise<FingerprintedImage> => {
        const at = files.findIndex(
          (file, j) => j >= PAIRS && (dirname(file) === dirname(files[i])) === isSame,
        );
        return fingerprintOfFile(files.splice(at, 1)[0]);
      };
    const edits = await Array.fromAsync(Object.values(EDITS), (edit) =>
      count(EDITED, (i) => fingerprintOf(edit(sharp(files[i]), fingerprints[i]))),
    );
    line(
      basename(library),
      ...edits,
      await count(PAIRS, stranger(false)),
      await count(PAIRS, stranger(true)),
    );
  }
}

async function fingerprintOf(picture: Sharp): Promise<FingerprintedImage> {
  const decoded = sharp(await picture.toBuffer())
    .removeAlpha()
    .toColourspace('srgb');
  const { data, info } = await decoded.raw().toBuffer({ resolveWithObject: true });
  return { ...info, ...measureAppearance({ ...info, data }) };
}
