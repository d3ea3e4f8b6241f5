// ONNX Runtime blocks the thread that calls it, and resizing is JavaScript. So one thread would leave cores idle
// between batches; several, each with a session of its own, keep them all busy while the main thread decodes.
import { availableParallelism } from 'node:os';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { InputError, messageOf } from '../../shared/errors.ts';
import type { Matrix } from '../numeric/linear-algebra/matrix.ts';
import type { PoolSpec, ThreadData } from './pool-thread.ts';
import { embedRequest, type EmbeddingRequest } from './request.ts';
import type { OpenEmbedder } from './spec.ts';

/** Each thread holds a copy of the weights. */
const MAX_THREADS = 4;
/** Fewer pixels than this are embedded in less time than a thread takes to start. */
const MIN_PIXELS_FOR_THREADS = 4_000_000;

type Model = Pick<OpenEmbedder, 'side' | 'provider' | 'embed'>;

export class EmbedderPool implements AsyncDisposable {
  readonly #local: Model;
  readonly #threads: EmbedderThread[];

  /** `local` is `spec` opened on this thread. It does all the work if it runs on a GPU, or if there are few `images`. */
  constructor(spec: PoolSpec, local: Model, images: number) {
    const cores = availableParallelism();
    const worthwhile =
      (local.provider ?? 'cpu') === 'cpu' && images * local.side ** 2 >= MIN_PIXELS_FOR_THREADS;
    const count = worthwhile ? Math.min(cores, MAX_THREADS) : 0;
    const choices = { threads: Math.floor(cores / count), providers: ['cpu'] };
    this.#local = local;
    this.#threads = Array.from({ length: count }, () => new EmbedderThread({ spec, choices }));
  }

  get side(): number {
    return this.#local.side;
  }

  /** How many requests to keep in flight, so that no thread waits for work. */
  get concurrency(): number {
    return 2 * this.#threads.length + 1;
  }

  run(request: EmbeddingRequest): Promise<Matrix> {
    const leastBusy = this.#threads.toSorted((a, b) => a.backlog - b.backlog).at(0);
    return leastBusy ? leastBusy.run(request) : embedRequest(this.#local, request);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all(this.#threads.map((thread) => thread.close()));
  }
}

class EmbedderThread {
  readonly #worker: Worker;
  readonly #waiting: PromiseWithResolvers<Matrix>[] = [];
  readonly #exited: Promise<unknown>;
  #failure?: Error;

  constructor(workerData: ThreadData) {
    this.#worker = new Worker(new URL(`./pool-thread${extname(import.meta.filename)}`, import.meta.url), {
      workerData,
    });
    this.#exited = new Promise((resolve) => this.#worker.once('exit', resolve));
    this.#worker.on('message', (vectors: Matrix) => this.#waiting.shift()?.resolve(vectors));
    this.#worker.on('error', (error) => {
      this.#failure = new InputError(`The model failed: ${messageOf(error)}`, { cause: error });
      for (const { reject } of this.#waiting.splice(0)) reject(this.#failure);
    });
  }

  get backlog(): number {
    return this.#waiting.length;
  }

  run(request: EmbeddingRequest): Promise<Matrix> {
    if (this.#failure) return Promise.reject(this.#failure);
    const outcome = Promise.withResolvers<Matrix>();
    this.#waiting.push(outcome);
    this.#worker.postMessage(request);
    return outcome.promise;
  }

  /** Asks the thread to exit, since terminating it inside native code can crash the process. */
  async close(): Promise<void> {
    this.#worker.postMessage(null);
    await this.#exited;
  }
}
