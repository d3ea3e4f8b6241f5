// Puts work on the fastest back end, and on the next best when that one fails.
import { InputError } from '../../../../shared/errors.ts';
import type { BackendChoice, BackendName } from '../../../../shared/runs.ts';
import {
  BackendNotLoaded,
  errorSummary,
  closeWebGpu,
  finishWork,
  UnsupportedBackend,
  useBackend,
  type Backend,
} from './backend.ts';
import { nativeEntry } from './native.ts';
import { timeStep, type Trial } from './trial.ts';

const DEFAULT_MARGIN = 1.3;

export interface Workload {
  /**
   * One typical step, on the back end in use. It makes its own tensors, frees them, and uses no shared random
   * generator.
   */
  readonly trial: Trial;
  /** The work awaits all its reads, as WebGPU demands. */
  readonly asynchronous: boolean;
  /** How many times as fast as wasm another back end must be, so that noise does not decide between equals. */
  readonly margin?: number;
  readonly signal?: AbortSignal;
}

/** What the caller knows of this machine. */
export interface Machine {
  /** Milliseconds for a step of this kind of work. A back end that has a time is not timed again. */
  readonly times: {
    get(name: BackendName): number | undefined;
    set(name: BackendName, ms: number): unknown;
  };
  /** Whether WebGPU is safe to load and, unless it is asked for by name, worth it. `reason` is for the person. */
  readonly vetWebGpu: (isAskedFor: boolean) => Promise<{ usable: boolean; reason?: string }>;
}

/** Declare it with `await using`, which frees the GPU. */
export class BackendRunner implements AsyncDisposable {
  readonly #workload: Workload;
  readonly #machine: Machine;
  readonly #reasons: string[] = [];
  /** The back ends that are left to fall back on, best first. Undefined until a choice has to be made. */
  #ranking?: BackendName[];
  #current: Backend = { name: 'wasm', device: 'cpu' };

  private constructor(workload: Workload, machine: Machine) {
    this.#workload = workload;
    this.#machine = machine;
  }

  /** Chooses, and switches to the choice. A back end that is asked for by name must load. */
  static async start(
    choice: BackendChoice,
    workload: Workload,
    machine: Machine = { times: new Map(), vetWebGpu: () => Promise.resolve({ usable: true }) },
  ): Promise<BackendRunner> {
    const runner = new BackendRunner(workload, machine);
    const mayUseGpu = (choice === 'auto' || choice === 'webgpu') && (await runner.#mayUseGpu(choice));
    if (choice === 'auto' || (choice === 'webgpu' && !mayUseGpu)) {
      runner.#ranking = await runner.#rank([
        ...synchronousBackends(),
        ...(mayUseGpu ? (['webgpu'] as const) : []),
      ]);
      await runner.#switchToNext();
    } else runner.#current = await useBackend(choice);
    return runner;
  }

  /** The back end in use now. */
  get backend(): Backend {
    return this.#reasons.length > 0
      ? { ...this.#current, fallbackReason: this.#reasons.join(' ') }
      : this.#current;
  }

  /**
   * If the back end fails, `work` is called again on the next best, which then stays in use. So it must start from
   * values on the CPU, and leave its result there.
   */
  async run<Result>(work: (backend: Backend) => Promise<Result>): Promise<Result> {
    let failure: unknown;
    for (;;) {
      try {
        await this.#resume();
        const result = await work(this.backend);
        await finishWork();
        return result;
      } catch (error) {
        this.#rethrowUnlessBackendError(error);
        const { name } = this.#current;
        const isUnsupported = error instanceof UnsupportedBackend;
        failure = isUnsupported ? (failure ?? error) : error;
        await closeWebGpu();
        this.#ranking ??= await this.#rank(synchronousBackends().filter((other) => other !== name));
        if (!(await this.#switchToNext())) throw failure;
        this.#reasons.push(
          isUnsupported
            ? `This method cannot run on ${name}.`
            : `The ${name} back end failed (${errorSummary(error)}).`,
        );
      }
    }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await closeWebGpu();
  }

  /** Other work may have switched the back end meanwhile, or closed the GPU. */
  async #resume(): Promise<void> {
    const { device } = await useBackend(this.#current.name);
    if (device !== this.#current.device) throw new Error('Its GPU has gone');
  }

  async #mayUseGpu(choice: 'auto' | 'webgpu'): Promise<boolean> {
    if (!this.#workload.asynchronous) {
      if (choice === 'webgpu') this.#reasons.push('This method cannot run on webgpu.');
      return false;
    }
    const { usable, reason } = await this.#machine.vetWebGpu(choice === 'webgpu');
    if (reason) this.#reasons.push(reason);
    return usable;
  }

  /** Switches to the best remaining back end that loads. False if there is none. */
  async #switchToNext(): Promise<boolean> {
    for (let name; (name = this.#ranking?.shift());) {
      const backend = await this.#load(name);
      if (!backend) continue;
      if (name !== 'webgpu') await closeWebGpu();
      this.#current = backend;
      return true;
    }
    return false;
  }

  async #load(name: BackendName): Promise<Backend | undefined> {
    try {
      const backend = await useBackend(name);
      return name === 'webgpu' && backend.device === 'cpu' ? undefined : backend;
    } catch (error) {
      // A missing GPU is normal, so only the native back end's failure is reported.
      if (name === 'native' && error instanceof BackendNotLoaded) this.#reasons.push(error.reason);
      return undefined;
    }
  }

  async #rank(candidates: BackendName[]): Promise<BackendName[]> {
    if (candidates.length < 2) return candidates;
    const { times } = this.#machine;
    const { margin = DEFAULT_MARGIN } = this.#workload;
    const costs = new Map<BackendName, number>();
    // Loading comes first, since no timing is needed if only one back end loads.
    const loaded: BackendName[] = [];
    for (const name of candidates)
      if (times.get(name) !== undefined || (await this.#load(name))) loaded.push(name);
    if (loaded.length < 2) return loaded;
    for (const name of loaded) {
      const ms = times.get(name) ?? (await this.#time(name, Math.min(...costs.values())));
      costs.set(name, name === 'wasm' ? ms : margin * ms);
    }
    return [...costs].sort(([, a], [, b]) => a - b).map(([name]) => name);
  }

  /** A back end that fails its trial ranks last. The failure is not stored, so it is timed again next time. */
  async #time(name: BackendName, bestOtherMs: number): Promise<number> {
    try {
      await useBackend(name);
      const ms = await timeStep(this.#workload.trial, bestOtherMs, this.#workload.signal);
      this.#machine.times.set(name, ms);
      return ms;
    } catch (error) {
      if (name === 'webgpu') await closeWebGpu();
      this.#rethrowUnlessBackendError(error);
      this.#reasons.push(`The ${name} back end failed its trial (${errorSummary(error)}).`);
      return Infinity;
    }
  }

  #rethrowUnlessBackendError(error: unknown): void {
    this.#workload.signal?.throwIfAborted();
    const isCancelled = error instanceof Error && error.name === 'AbortError';
    const isBackendError = error instanceof UnsupportedBackend || error instanceof BackendNotLoaded;
    if (isCancelled || (error instanceof InputError && !isBackendError)) throw error;
  }
}

/** The back ends that can be read synchronously, and so can do any work. */
function synchronousBackends(): BackendName[] {
  return nativeEntry() ? ['wasm', 'native'] : ['wasm'];
}
