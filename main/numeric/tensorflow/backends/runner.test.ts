// The native back end and the GPU are stand-ins here, whose steps take as long as a test says.
import { beforeEach, expect, test, vi } from 'vitest';
import { InputError } from '../../../../shared/errors.ts';
import { tf } from '../tf.ts';
import { closeWebGpu, UnsupportedBackend } from './backend.ts';
import { BackendRunner } from './runner.ts';

const installed = vi.hoisted(() => ({ native: 'works', gpu: 'real', now: 0 }));

// WINNOW_TEST_BACKEND loads the real ones first.
vi.hoisted(() => vi.resetModules());

async function standIn(name: string) {
  const backend = Object.assign(new tf.KernelBackend(), { dispose() {}, async finish() {} });
  if (!tf.findBackendFactory(name)) tf.registerBackend(name, () => backend, 0);
  await tf.setBackend(name);
}

vi.mock('./native.ts', () => ({
  nativeEntry: () => (installed.native === 'absent' ? undefined : 'index.js'),
  async startNative() {
    if (installed.native !== 'works') throw new Error('No binding.\nRequire stack');
    await standIn('native');
    return 'cpu';
  },
}));
vi.mock('./webgpu.ts', () => ({
  async startWebGpu() {
    if (installed.gpu === 'absent') throw new Error('No GPU was found');
    await standIn('webgpu');
    return { adapter: { software: installed.gpu === 'emulated' } };
  },
}));

beforeEach(async () => {
  await closeWebGpu();
  Object.assign(installed, { native: 'works', gpu: 'real' });
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => installed.now);
  return () => clock.mockRestore();
});

/** A back end's steps take its times in turn, and then the last one for ever. NaN is a step that throws. */
function workload(times: Record<string, number | number[]>, asynchronous = true) {
  const steps: Record<string, number> = {};
  const trial = async () => {
    const name = tf.getBackend();
    steps[name] = (steps[name] ?? 0) + 1;
    const ms = [times[name]].flat().slice(0, steps[name]).at(-1);
    if (Number.isNaN(ms)) throw new Error('No such kernel');
    installed.now += ms;
  };
  return { trial, asynchronous, steps };
}

const machine = (vetted = { usable: true }) => ({ times: new Map(), vetWebGpu: async () => vetted });
const chosen = async (...call) => (await BackendRunner.start('auto', ...call)).backend;
const failingOn = (failures: Record<string, Error>) => async (backend) => {
  expect(tf.getBackend()).toBe(backend.name);
  if (failures[backend.name]) throw failures[backend.name];
  return backend.name;
};

test('auto takes the fastest once warm, and closes a GPU that was slower', async () => {
  expect(await chosen(workload({ wasm: 300, native: 100, webgpu: [5000, 20] }))).toEqual({
    name: 'webgpu',
    device: 'gpu',
  });
  expect((await chosen(workload({ wasm: 300, native: 100, webgpu: 200 }))).name).toBe('native');
  expect([tf.getBackend(), tf.findBackendFactory('webgpu')]).toEqual(['native', null]);
});

test('wasm keeps the work against a back end that is only a little faster', async () => {
  expect((await chosen(workload({ wasm: 100, native: 90, webgpu: 85 }))).name).toBe('wasm');
  expect((await chosen({ ...workload({ wasm: 100, native: 60 }, false), margin: 2 })).name).toBe('wasm');
});

test('a trial that times itself is not charged for its set-up', async () => {
  const { trial } = workload({ wasm: 100, native: 900 }, false);
  const steady = async () => (await trial(), tf.getBackend() === 'wasm' ? 100 : 30);
  expect(await chosen({ trial: steady, asynchronous: false }, machine())).toMatchObject({ name: 'native' });
});

test('stored times decide, however a new trial would go', async () => {
  const here = machine();
  await chosen(workload({ wasm: 100, native: 20 }, false), here);
  const later = workload({ wasm: 10, native: 500, webgpu: 400 });
  expect((await chosen(later, here)).name).toBe('native');
  expect(Object.keys(later.steps)).toEqual(['webgpu']);
});

test('a far slower back end is given up after one warm step, or after a warm-up that never ends', async () => {
  const work = workload({ wasm: 100, native: 2000, webgpu: 60_000 });
  await chosen(work);
  expect(work.steps).toEqual({ wasm: 4, native: 2, webgpu: 1 });
});

test.for(['emulated', 'absent'])('beside a GPU that is %s, wasm alone needs no trial', async (gpu) => {
  Object.assign(installed, { native: 'absent', gpu });
  const work = workload({ wasm: 100, webgpu: 1 });
  expect(await chosen(work)).toEqual({ name: 'wasm', device: 'cpu' });
  expect([work.steps, tf.getBackend()]).toEqual([{}, 'wasm']);
});

test('auto says which back end did not load or failed its trial, and does not remember that', async () => {
  installed.native = 'broken';
  const here = machine();
  expect(await chosen(workload({ wasm: 100, webgpu: NaN }), here)).toMatchObject({
    name: 'wasm',
    fallbackReason:
      'The native back end did not load (No binding). The webgpu back end failed its trial (No such kernel).',
  });
  expect([...here.times.keys()]).toEqual(['wasm']);
});

test('a back end that is asked for by name must load, and has no trial', async () => {
  const work = workload({});
  expect((await BackendRunner.start('native', work)).backend.name).toBe('native');
  installed.gpu = 'absent';
  await expect(BackendRunner.start('webgpu', work)).rejects.toThrow(/No GPU was found.*driver/);
  expect(work.steps).toEqual({});
});

test('webgpu gives way, and says why, for work that reads synchronously or a GPU that is not safe', async () => {
  const times = { wasm: 100, native: 10, webgpu: 1 };
  expect((await BackendRunner.start('webgpu', workload(times, false))).backend).toMatchObject({
    name: 'native',
    fallbackReason: 'This method cannot run on webgpu.',
  });
  const unsafe = machine({ usable: false, reason: 'It crashed.' });
  expect((await BackendRunner.start('webgpu', workload(times), unsafe)).backend).toMatchObject({
    name: 'native',
    fallbackReason: 'It crashed.',
  });
});

test.for(['auto', 'webgpu'])('from %s, the next best takes over and stays', async (choice) => {
  await using runner = await BackendRunner.start(choice, workload({ wasm: 100, native: 50, webgpu: 10 }));
  expect(await runner.run(failingOn({}))).toBe('webgpu');
  expect(await runner.run(failingOn({ webgpu: new Error('Out of memory.') }))).toBe('native');
  expect(await runner.run(failingOn({}))).toBe('native');
  expect(runner.backend.fallbackReason).toBe('The webgpu back end failed (Out of memory).');
});

test('work returns to its back end after other work has switched away, but not to an emulator', async () => {
  await using runner = await BackendRunner.start('auto', workload({ wasm: 100, native: 50, webgpu: 10 }));
  await closeWebGpu();
  expect(await runner.run(failingOn({}))).toBe('webgpu');
  installed.gpu = 'emulated';
  expect(await runner.run(failingOn({}))).toBe('native');
});

test('work that wasm cannot do moves to native, or else keeps its own message', async () => {
  const work = failingOn({ wasm: new UnsupportedBackend('It needs convolutions.') });
  const runner = await BackendRunner.start('wasm', workload({}));
  expect(await runner.run(work)).toBe('native');
  expect(runner.backend.fallbackReason).toBe('This method cannot run on wasm.');
  installed.native = 'absent';
  await expect((await BackendRunner.start('wasm', workload({}))).run(work)).rejects.toThrow('convolutions');
});

test('when every back end fails, the error is that of the last one that could do the work', async () => {
  const runner = await BackendRunner.start('auto', workload({ wasm: 100, native: 50, webgpu: 10 }));
  const failures = {
    webgpu: new Error('Lost'),
    native: new Error('Diverged'),
    wasm: new UnsupportedBackend(),
  };
  await expect(runner.run(failingOn(failures))).rejects.toThrow('Diverged');
});

test('bad input and cancelling are no reason to change the back end', async () => {
  const controller = new AbortController();
  const work = { ...workload({ wasm: 100, native: 10, webgpu: 50 }), signal: controller.signal };
  const runner = await BackendRunner.start('auto', work);
  await expect(runner.run(failingOn({ native: new InputError('Too few.') }))).rejects.toThrow('Too few.');
  controller.abort(new Error('Stop'));
  await expect(runner.run(failingOn({ native: controller.signal.reason }))).rejects.toThrow('Stop');
  expect(runner.backend).toEqual({ name: 'native', device: 'cpu' });
  await expect(BackendRunner.start('auto', work)).rejects.toThrow('Stop');
});
