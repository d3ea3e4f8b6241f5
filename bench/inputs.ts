import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, existsSync, mkdirSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Random } from '../main/numeric/random.ts';
import { InputError } from '../shared/errors.ts';

const LONG_TAIL = '-long-tail';
export const PEERS = join(import.meta.dirname, 'peers');

export interface BenchInputOptions {
  /** Where sets are unpacked and projects kept. */
  readonly work: string;
  /** A Python that has the packages in bench/peers/requirements.txt. */
  readonly python: string;
  /** The model folder for the sets whose name ends in `+`. */
  readonly model?: string;
}

/** What the benchmarks read: a folder of labelled sets, a model folder, and the Python peers. */
export class BenchInputs {
  readonly model: string;
  readonly work: string;
  readonly #python: string;
  readonly #data: string;

  constructor(folder: string, { work, python, model }: BenchInputOptions) {
    if (!existsSync(folder)) throw new InputError(`There is no folder ${folder}.`);
    this.#data = existsSync(join(folder, 'data')) ? join(folder, 'data') : folder;
    this.#python = python;
    this.model = model ?? join(this.#data, '../models/mobilenet-v2');
    this.work = work;
  }

  /** Runs a script of bench/peers, and gives what it printed. */
  runPeer(script: string, ...args: string[]): string {
    return execFileSync(this.#python, [join(PEERS, script), ...args], { encoding: 'utf8', stdio: 'pipe' });
  }

  has(set: string): boolean {
    return [set, `${set}.tar.gz`].some((name) => existsSync(join(this.#data, name)));
  }

  /** A folder with a folder of images for each class. */
  library(set: string): string {
    if (set.endsWith(LONG_TAIL)) return this.#longTailed(set.slice(0, -LONG_TAIL.length));
    if (!this.has(set)) throw new InputError(`${this.#data} holds neither ${set}/ nor ${set}.tar.gz.`);
    const [unpacked, archive] = [join(this.#data, set), join(this.#data, `${set}.tar.gz`)];
    if (existsSync(unpacked)) return unpacked;
    if (!existsSync(join(this.work, set))) execFileSync('tar', ['xzf', archive, '-C', this.work]);
    return join(this.work, set);
  }

  classCount(library: string): number {
    return readdirSync(library, { withFileTypes: true }).filter((entry) => entry.isDirectory()).length;
  }

  /** A library of `count` of another's classes, drawn at random. */
  someClasses(library: string, count: number, seed: number): string {
    const target = join(this.work, `${basename(library)}-${count}-${seed}`);
    const classes = new Random(seed).shuffle(readdirSync(library).sort());
    if (!existsSync(target))
      for (const name of classes.slice(0, count))
        cpSync(join(library, name), join(target, name), { recursive: true });
    return target;
  }

  /** The set thinned so that its classes, in alphabetical order, fall geometrically from all of the first to a tenth of the last. */
  #longTailed(set: string): string {
    const [source, target] = [this.library(set), join(this.work, set + LONG_TAIL)];
    const classes = readdirSync(source).sort();
    classes.forEach((name, rank) => {
      const files = readdirSync(join(source, name)).sort();
      mkdirSync(join(target, name), { recursive: true });
      for (const file of files.slice(0, Math.round(files.length * 10 ** (-rank / (classes.length - 1))))) {
        copyFileSync(join(source, name, file), join(target, name, file));
      }
    });
    return target;
  }
}
