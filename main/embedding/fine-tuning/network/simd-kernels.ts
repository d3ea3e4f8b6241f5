// The kernels fused in WebAssembly with SIMD. They work inside the wasm back end's heap, an image at a time.
import { tf } from '../../../numeric/tensorflow/tf.ts';
import { addressOf, blankTensor, heapKernels } from '../../../numeric/tensorflow/wasm/heap.ts';
import { advance, unrolled } from '../../../numeric/webassembly.ts';
import { paddingBefore, strided, type Depthwise, type Grid, type Kernels } from './kernels.ts';

const KERNEL_SIDES = [3, 5] as const;
type KernelSide = (typeof KERNEL_SIDES)[number];

const get = (local: string): string => `(local.get $${local})`;
const constant = (value: number): string => `(v128.const f32x4 ${value} ${value} ${value} ${value})`;
const add = (a: string, b: string): string => `(f32x4.add ${a} ${b})`;
const mul = (a: string, b: string): string => `(f32x4.mul ${a} ${b})`;
const mulAdd = (a: string, b: string, c: string): string => `(f32x4.relaxed_madd ${a} ${b} ${c})`;
const load = (address: string): string => `(v128.load ${address})`;
const store = (address: string, value: string): string => `(v128.store ${address} ${value})`;
const accumulate = (address: string, a: string, b: string): string =>
  store(address, mulAdd(a, b, load(address)));

/** The address of the current four channels: in a map, and in an array that has one value for each channel. */
const inMap = (base: string): string => `(i32.add ${get(base)} ${get('at')})`;
const inChannel = (base: string): string => `(i32.add ${get(base)} ${get('channel')})`;
const WINDOW_WEIGHT = `(v128.load32_splat ${get('cursor')})`;

const hardSwish = (x: string): string => `
  (local.set $x ${x})
  (local.set $x ${mul(get('x'), `(f32x4.pmin (f32x4.pmax ${mulAdd(get('x'), get('sixth'), get('half'))} ${get('zero')}) ${get('one')})`)})`;

const hardSwishDerivative = (x: string): string => `
  (local.set $x ${x})
  (local.set $x (v128.bitselect
    ${mulAdd(get('x'), get('third'), get('half'))}
    (v128.and ${get('one')} (f32x4.gt ${get('x')} ${get('zero')}))
    (f32x4.lt (f32x4.abs ${get('x')}) ${get('three')})))`;

const CONSTANTS = Object.entries({ zero: 0, sixth: 1 / 6, third: 1 / 3, half: 0.5, one: 1, three: 3 });

/**
 * A function that runs `body` on each four channels of each position of one map. With the position, a cursor moves
 * from `start` through a second layout, by `across` and `down` bytes: a padded map, or a window's weights.
 */
function overMap(name: string, addresses: string, body: string): string {
  const params = `height width channelBytes start across down ${addresses}`.split(' ');
  return `
  (func (export "${name}") ${params.map((param) => `(param $${param} i32)`).join(' ')}
    (local $at i32) (local $channel i32) (local $cursor i32) (local $columns i32) (local $tap i32) (local $weight i32)
    (local $x v128) (local $sum v128) ${CONSTANTS.map(([local]) => `(local $${local} v128)`).join(' ')}
    ${CONSTANTS.map(([local, value]) => `(local.set $${local} ${constant(value)})`).join(' ')}
    (loop $rows
      (local.set $cursor ${get('start')})
      (local.set $columns ${get('width')})
      (loop $positions
        (local.set $channel (i32.const 0))
        (loop $channels
          ${body}
          ${advance('$at', '(i32.const 16)')}
          ${advance('$channel', '(i32.const 16)')}
          (br_if $channels (i32.lt_u ${get('channel')} ${get('channelBytes')})))
        ${advance('$cursor', get('across'))}
        ${advance('$columns', '(i32.const -1)')}
        (br_if $positions ${get('columns')}))
      ${advance('$start', get('down'))}
      ${advance('$height', '(i32.const -1)')}
      (br_if $rows ${get('height')})))`;
}

/** Adds to `$sum` the product of the kernel and the padded map's patch at the cursor. A negative `$step` flips the kernel. */
const convolve = (side: number): string => `
  (local.set $weight ${inChannel('kernel')})
  ${unrolled(
    side,
    (row) => `
    (local.set $tap (i32.add ${inChannel('cursor')} (i32.mul (i32.const ${row}) ${get('rowBytes')})))
    ${unrolled(
      side,
      () => `
      (local.set $sum ${mulAdd(load(get('tap')), load(get('weight')), get('sum'))})
      ${advance('$tap', get('channelBytes'))}
      ${advance('$weight', get('step'))}`,
    )}`,
  )}`;

const filters = (side: number): string[] => [
  overMap(
    `filter${side}`,
    'rowBytes kernel step bias sums maps',
    `(local.set $sum ${load(inChannel('bias'))})
    ${convolve(side)}
    ${store(inMap('sums'), get('sum'))}
    ${hardSwish(get('sum'))}
    ${store(inMap('maps'), get('x'))}`,
  ),
  overMap(
    `filterBack${side}`,
    'rowBytes kernel step bias input result',
    `(local.set $sum ${get('zero')})
    ${convolve(side)}
    ${hardSwishDerivative(add(load(inMap('input')), load(inChannel('bias'))))}
    ${store(inMap('result'), mul(get('sum'), get('x')))}`,
  ),
];

const kernels = heapKernels<
  'activate' | 'activateBack' | `filter${'' | 'Back'}${KernelSide}` | 'pool' | 'spread' | 'gate' | 'gateBack'
>(() =>
  [
    overMap(
      'activate',
      'input bias',
      hardSwish(add(load(inMap('input')), load(inChannel('bias')))) + store(inChannel('cursor'), get('x')),
    ),
    overMap(
      'activateBack',
      'sums slopes',
      hardSwishDerivative(load(inMap('sums'))) +
        store(inChannel('cursor'), mul(get('x'), load(inMap('slopes')))),
    ),
    ...KERNEL_SIDES.flatMap(filters),
    overMap('pool', 'maps result', accumulate(inChannel('result'), WINDOW_WEIGHT, load(inMap('maps')))),
    overMap('spread', 'pooled result', accumulate(inMap('result'), WINDOW_WEIGHT, load(inChannel('pooled')))),
    overMap(
      'gate',
      'maps gates result',
      store(inMap('result'), mul(load(inMap('maps')), load(inChannel('gates')))),
    ),
    overMap(
      'gateBack',
      'maps slopes result',
      accumulate(inChannel('result'), load(inMap('maps')), load(inMap('slopes'))),
    ),
  ].join(''),
);

/** Every map must have a multiple of four channels. */
export const simdKernels: Kernels = {
  filter(x, bias, depthwise, grid) {
    const { kernel, stride } = depthwise;
    const output = strided(grid, stride);
    const maps = blankTensor<tf.Tensor2D>([output.images * output.height * output.width, x.shape[1]]);
    const sums = blankTensor(maps.shape);
    const padded = new PaddedMap(grid, depthwise);
    const inside = padded.at(paddingBefore(grid.height, depthwise), paddingBefore(grid.width, depthwise));
    const weights = [padded.rowBytes, addressOf(kernel), padded.channelBytes, addressOf(depthwise.bias)];
    for (const [input, ...results] of byImage(grid.images, x, sums, maps)) {
      kernels().activate(...padded.walk(grid, inside, 1), input, addressOf(bias));
      kernels()[`filter${sideOf(depthwise)}`](
        ...padded.walk(output, padded.at(0, 0), stride),
        ...weights,
        ...results,
      );
    }
    return { maps, saved: [x, bias, sums] };
  },

  filterGradient(outputGrad, [x, bias, sums], depthwise, grid) {
    const { kernel, stride } = depthwise;
    const side = sideOf(depthwise);
    const gradient = blankTensor<tf.Tensor2D>([x.shape[0], outputGrad.shape[1]]);
    const padded = new PaddedMap(grid, depthwise);
    const inside = padded.at(
      side - 1 - paddingBefore(grid.height, depthwise),
      side - 1 - paddingBefore(grid.width, depthwise),
    );
    const lastOffset = addressOf(kernel) + (side * side - 1) * padded.channelBytes;
    const weights = [padded.rowBytes, lastOffset, -padded.channelBytes, addressOf(bias)];
    for (const [sum, upstream, input, result] of byImage(grid.images, sums, outputGrad, x, gradient)) {
      kernels().activateBack(...padded.walk(strided(grid, stride), inside, stride), sum, upstream);
      kernels()[`filterBack${side}`](...padded.walk(grid, padded.at(0, 0), 1), ...weights, input, result);
    }
    return gradient;
  },

  pool(maps, windows) {
    const [count, positions] = windows.shape;
    const [images, channels] = [maps.shape[0] / positions, maps.shape[1]];
    const pooled = tf.fill<tf.Rank.R3>([images, count, channels], 0);
    for (const [map, result] of byImage(images, maps, pooled))
      for (let i = 0; i < count; i++)
        kernels().pool(...underWindow(windows, i, channels), map, result + 4 * i * channels);
    return pooled;
  },

  gate(maps, gates) {
    const [images, channels] = gates.shape;
    const gated = blankTensor<tf.Tensor2D>(maps.shape);
    for (const addresses of byImage(images, maps, gates, gated))
      kernels().gate(...inOneRow(maps.shape[0] / images, channels), ...addresses);
    return gated;
  },

  gateGradient(outputGrad, maps, images) {
    const gradient = tf.fill<tf.Rank.R2>([images, maps.shape[1]], 0);
    for (const addresses of byImage(images, maps, outputGrad, gradient))
      kernels().gateBack(...inOneRow(maps.shape[0] / images, maps.shape[1]), ...addresses);
    return gradient;
  },

  mapGradient(pooledGrad, windows, gated) {
    const [images, count, channels] = pooledGrad.shape;
    const gradient = gated
      ? simdKernels.gate(gated.outputGrad, gated.gates)
      : tf.fill<tf.Rank.R2>([images * windows.shape[1], channels], 0);
    for (const [pooled, result] of byImage(images, pooledGrad, gradient))
      for (let i = 0; i < count; i++)
        kernels().spread(...underWindow(windows, i, channels), pooled + 4 * i * channels, result);
    return gradient;
  },
};

/** Room for one image's map within a border of zeros, so that a convolution need not mind the edges. */
class PaddedMap {
  readonly channelBytes: number;
  readonly rowBytes: number;
  readonly #address: number;

  constructor({ height, width }: Grid, { kernel }: Depthwise) {
    const [side, , channels] = kernel.shape;
    this.channelBytes = 4 * channels;
    this.rowBytes = (width + side - 1) * this.channelBytes;
    this.#address = addressOf(tf.fill([height + side - 1, width + side - 1, channels], 0));
  }

  at(row: number, column: number): number {
    return this.#address + row * this.rowBytes + column * this.channelBytes;
  }

  /** The first arguments of a kernel whose cursor visits every `stride`th position from `start`. */
  walk({ height, width }: Grid, start: number, stride: number): number[] {
    return [height, width, this.channelBytes, start, stride * this.channelBytes, stride * this.rowBytes];
  }
}

/** The first arguments of a kernel that treats a map as one row. Its cursor moves through `weights`. */
function inOneRow(positions: number, channels: number, weights = 0): number[] {
  return [1, positions, 4 * channels, weights, 4, 0];
}

function underWindow(windows: tf.Tensor2D, index: number, channels: number): number[] {
  const positions = windows.shape[1];
  return inOneRow(positions, channels, addressOf(windows) + 4 * index * positions);
}

/** For each image, the address of its part of each tensor. */
function byImage(images: number, ...tensors: tf.Tensor[]): number[][] {
  return Array.from({ length: images }, (_, image) =>
    tensors.map((tensor) => addressOf(tensor) + (4 * image * tensor.size) / images),
  );
}

function sideOf({ kernel }: Depthwise): KernelSide {
  return kernel.shape[0] as KernelSide;
}
