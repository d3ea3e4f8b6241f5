// What a trained network reads from its taps. The built-in model takes each channel's mean alone, since it must suit
// any library. A trained one also takes the root mean square, which tells textures apart, and, along the axes on
// which the library's pictures have an orientation, where in the picture the channel responds.
import type { Symmetries } from '../../augment.ts';
import type { OnnxGraph } from '../../onnx-graph.ts';
import { poolingWindow, WINDOW_SIGMA } from './architecture.ts';
import type { Tap } from './tuned-graph.ts';

/** Added to a mean before dividing by it, so that the position of an inactive channel is near zero. */
const MEAN_EPSILON = 0.02;

/**
 * Images × features. The first columns are the built-in model's. Every feature scales with the square root of the
 * activations.
 */
export function addPooledFeatures(
  graph: OnnxGraph,
  taps: readonly Tap[],
  { mirror, rotate }: Symmetries,
): string {
  const root = (x: string): string => graph.op('Sqrt', [x]);
  const axes = rotate ? [] : mirror ? (['down'] as const) : (['down', 'across'] as const);
  const pooled = taps.map((tap) => {
    const { maps, side, isCoarsest } = tap;
    const pool = (x: string, window: number[]): string => addWeightedSum(graph, x, tap, window);
    const means = pool(maps, poolingWindow(side, side));
    const sizes = graph.op('Abs', [means]);
    const divisors = root(graph.op('Add', [sizes, graph.floats([MEAN_EPSILON])]));
    return {
      means: graph.op('Mul', [graph.op('Sign', [means]), root(sizes)]),
      others: [
        root(root(pool(graph.op('Mul', [maps, maps]), poolingWindow(side, side)))),
        ...(isCoarsest ? axes : []).map((axis) =>
          graph.op('Div', [pool(maps, momentWindow(side, axis)), divisors]),
        ),
      ],
    };
  });
  return graph.op(
    'Concat',
    [...pooled.map(({ means }) => means), ...pooled.flatMap(({ others }) => others)],
    { axis: 1 },
  );
}

/** As a depthwise convolution that covers the map, which ONNX Runtime runs many times as fast as a `MatMul`. */
function addWeightedSum(graph: OnnxGraph, maps: string, { channels, side }: Tap, window: number[]): string {
  const kernel = graph.op('Expand', [
    graph.floats(window, [side, side]),
    graph.integers([channels, 1, side, side]),
  ]);
  return graph.op('Flatten', [graph.op('Conv', [maps, kernel], { group: channels })]);
}

/** The pooling window, times the distance from its centre in standard deviations. */
function momentWindow(side: number, axis: 'down' | 'across'): number[] {
  return poolingWindow(side, side).map((weight, i) => {
    const position = axis === 'down' ? Math.floor(i / side) : i % side;
    return (weight * ((position + 0.5) / side - 0.5)) / WINDOW_SIGMA;
  });
}
