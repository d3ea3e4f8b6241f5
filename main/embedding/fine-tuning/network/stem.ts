import { matrix, type Matrix } from '../../../numeric/linear-algebra/matrix.ts';
import type { RgbImage } from '../../../numeric/rgb-image.ts';
import { inBatches } from '../../batches.ts';
import { TRUNK_FOLDER } from '../../built-in.ts';
import { BATCH_PIXELS, SIDE_FOR_TINY_IMAGES } from '../../image-tower.ts';
import { inspectModelFolder, readModelJson } from '../../model-folder.ts';
import { Tensor, type InferenceSession } from '../../onnx-runtime.ts';
import { openSession, type SessionChoices } from '../../onnx-session.ts';
import { neededSide, pixelValues, preprocessorConfig, square, withInputSize } from '../../preprocessing.ts';
import { trunkFile } from '../../trunk.ts';
import { STEM_FILE, STEM_STRIDE, TRAINED_BLOCKS } from './architecture.ts';

const ONE_PIXEL: RgbImage = { width: 1, height: 1, data: new Uint8Array(3) };

/** The built-in model's frozen layers, up to the first block that is trained. */
export interface Stem extends AsyncDisposable {
  /** Images need not be decoded with a shorter side above this. */
  readonly side: number;
  readonly provider: string;
  readonly mapSide: number;
  readonly channels: number;
  /** A row of mapSide × mapSide × channels for each image. */
  readonly embed: (images: readonly RgbImage[]) => Promise<Matrix>;
}

export interface StemOptions extends SessionChoices {
  readonly tinyImages: boolean;
}

export async function openStem(options: StemOptions): Promise<Stem> {
  const file = await trunkFile(STEM_FILE);
  const usual = readModelJson(
    inspectModelFolder(TRUNK_FOLDER),
    'preprocessor_config.json',
    preprocessorConfig,
  );
  const preprocessing = options.tinyImages ? withInputSize(usual, square(SIDE_FOR_TINY_IMAGES)) : usual;
  const { width, height } = preprocessing.crop;
  const mapSide = Math.ceil(width / STEM_STRIDE);
  const channels = TRAINED_BLOCKS[0].inputs;
  const cols = mapSide * mapSide * channels;

  async function run(session: InferenceSession, images: readonly RgbImage[]): Promise<Matrix> {
    const pixels = new Tensor(pixelValues(images, preprocessing), [images.length, 3, height, width]);
    const { maps } = await session.run({ pixel_values: pixels });
    return matrix(images.length, cols, maps.data as Float32Array);
  }

  const { session, provider } = await openSession(file, (opened) => run(opened, [ONE_PIXEL]), options);
  const batchSize = Math.max(
    1,
    Math.floor(BATCH_PIXELS[provider === 'cpu' ? 'cpu' : 'gpu'] / (width * height)),
  );
  return {
    side: neededSide(preprocessing),
    mapSide,
    channels,
    provider,
    embed: async (images) =>
      images.length === 0 ? matrix(0, cols) : inBatches(images, batchSize, (part) => run(session, part)),
    [Symbol.asyncDispose]: () => session.release(),
  };
}
