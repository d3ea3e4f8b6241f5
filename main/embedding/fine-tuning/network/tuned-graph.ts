// The later blocks as ONNX nodes, with any weights.
import { matrix, transpose } from '../../../numeric/linear-algebra/matrix.ts';
import type { OnnxGraph } from '../../onnx-graph.ts';
import { TAPPED_BLOCKS, TRAINED_BLOCKS, type BlockShape, type Role } from './architecture.ts';
import type { Weights } from './weights.ts';

/** The activations that features are pooled from: images × channels × side × side. */
export interface Tap {
  readonly maps: string;
  readonly channels: number;
  readonly side: number;
  /** Whether it comes after the last block that halves the side. */
  readonly isCoarsest: boolean;
}

/** `maps` are the stem's, with channels last. */
export function addLaterBlocks(graph: OnnxGraph, maps: string, mapSide: number, weights: Weights): Tap[] {
  const taps: Omit<Tap, 'isCoarsest'>[] = [];
  let input = graph.op('Transpose', [maps], { perm: [0, 3, 1, 2] });
  let side = mapSide;
  for (const shape of TRAINED_BLOCKS) {
    const convolve = (role: Role, x: string): string => addConvolution(graph, x, shape, role, weights);
    const expanded = graph.op('HardSwish', [convolve('expand', input)]);
    let hidden = graph.op('HardSwish', [convolve('depthwise', expanded)]);
    side = Math.ceil(side / shape.stride);
    if (TAPPED_BLOCKS.includes(shape.index)) taps.push({ maps: hidden, channels: shape.expanded, side });
    if (!shape.outputs) break;
    if (shape.squeezed) {
      const squeezed = graph.op('Relu', [convolve('squeeze', graph.op('GlobalAveragePool', [hidden]))]);
      const gates = graph.op('HardSigmoid', [convolve('excite', squeezed)], { alpha: { float: 1 / 6 } });
      hidden = graph.op('Mul', [hidden, gates]);
    }
    const output = convolve('project', hidden);
    input = shape.stride === 1 && shape.outputs === shape.inputs ? graph.op('Add', [output, input]) : output;
  }
  return taps.map((tap) => ({ ...tap, isCoarsest: tap.side === side }));
}

function addConvolution(
  graph: OnnxGraph,
  input: string,
  shape: BlockShape,
  role: Role,
  weights: Weights,
): string {
  const { kernel, bias } = weights[`${shape.index}/${role}`];
  const [rows, outputs] = [kernel.length / bias.length, bias.length];
  const isDepthwise = role === 'depthwise';
  const dimensions = isDepthwise ? [outputs, 1, shape.kernelSide, shape.kernelSide] : [outputs, rows, 1, 1];
  const stride = isDepthwise ? shape.stride : 1;
  return graph.op(
    'Conv',
    [input, graph.floats(transpose(matrix(rows, outputs, kernel)).data, dimensions), graph.floats(bias)],
    { strides: [stride, stride], group: isDepthwise ? outputs : 1, auto_pad: 'SAME_UPPER' },
  );
}
