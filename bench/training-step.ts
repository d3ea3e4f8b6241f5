import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import {
  GAUSSIAN_WINDOW,
  layersOf,
  STEM_STRIDE,
  TAPPED_BLOCKS,
  TRAINED_BLOCKS,
} from '../main/embedding/fine-tuning/network/architecture.ts';
import { originalWeights } from '../main/embedding/fine-tuning/network/weights.ts';
import { PEERS, type BenchInputs } from './inputs.ts';
import { heading, line } from './table.ts';
import type { Backend, Figures, Trial } from './training-step/winnow.ts';

/** It installs PyTorch on first use. */
const PYTHON = join(import.meta.dirname, '../.ci/python');
const WINNOW = join(import.meta.dirname, 'training-step/winnow.ts');
const IMAGES = 32;
const SIDES = [128, 224];
const TRIAL = { warmUps: 3, repeats: 9, rate: 1e-5, period: 1009 };

/** A step of fine-tuning (forward, backward, Adam), beside PyTorch on as many threads. */
export function trainingStepBenchmark(inputs: BenchInputs, backend: Backend): void {
  const threads = backend === 'wasm' ? 1 : availableParallelism();
  heading(`${IMAGES} images, threads: ${threads}`, 'Step, ms', 'PyTorch', 'Ratio', 'Loss', 'PyTorch');
  for (const side of SIDES) {
    const mapSide = side / STEM_STRIDE;
    const trial: Trial = { ...TRIAL, shape: [IMAGES, mapSide, mapSide, TRAINED_BLOCKS[0].inputs] };
    const [ours, theirs] = [winnow(trial, backend), pytorch(inputs, trial, threads)];
    line(
      `${side} px`,
      ours.step.toFixed(0),
      theirs.step.toFixed(0),
      (ours.step / theirs.step).toFixed(2),
      ours.loss.toFixed(5),
      theirs.loss.toFixed(5),
    );
  }
}

function winnow(trial: Trial, backend: Backend): Figures {
  const input = JSON.stringify(trial);
  return JSON.parse(
    execFileSync(process.execPath, [WINNOW, backend], { input, encoding: 'utf8' }),
  ) as Figures;
}

function pytorch({ work }: BenchInputs, trial: Trial, threads: number): Figures {
  const layers = TRAINED_BLOCKS.flatMap(layersOf);
  const original = originalWeights();
  const values = Float32Array.from(
    layers.flatMap(({ name }) => [...original[name].kernel, ...original[name].bias]),
  );
  const weights = join(work, 'later-blocks.bin');
  writeFileSync(weights, values);
  const network = {
    blocks: TRAINED_BLOCKS,
    layers,
    taps: TAPPED_BLOCKS,
    bell: GAUSSIAN_WINDOW,
    weights,
    values: values.length,
  };
  const input = JSON.stringify({ ...trial, ...network, threads });
  return JSON.parse(
    execFileSync(PYTHON, [join(PEERS, 'training_step.py')], { input, encoding: 'utf8' }),
  ) as Figures;
}
