// Embedders that were trained on the library, each from an untrained base.
import type { TrainedPart, TrainingReport } from '../../shared/training.ts';
import type { Project } from './project.ts';
import { setting } from './settings.ts';
import { embedderById, saveEmbedder, useEmbedder, type StoredEmbedder } from './vectors.ts';

/** What training found out for the predictor. */
export interface Calibration {
  /** Added to the log-odds of the mean confidence. Absent if it trained on too few labels to tell. */
  readonly correction?: number;
}

export interface Trained {
  readonly base: StoredEmbedder;
  readonly part: TrainedPart;
  /** ONNX: a whole network in place of the built-in one, or an adapter from `vectors` to `adapted`. */
  readonly model: Uint8Array;
  readonly calibration: Calibration;
}

/** The embedder stays hidden until one of its runs becomes the current run. */
export function saveTrained(project: Project, trained: Trained, report: TrainingReport): StoredEmbedder {
  const { base, part, model, calibration } = trained;
  return project.write(null, () => {
    const name = `${base.name}-trained-${lastNumber(project) + 1}`;
    // Without a state, as with the person's own vectors, its vectors never go stale.
    const state = base.state && Buffer.from('{}');
    const id = saveEmbedder(project, { key: `trained-${name}`, name, source: name, state });
    project
      .sql('INSERT INTO trained_embedders VALUES (?, ?, ?, 0, ?, ?, ?)')
      .run(id, base.id, part, JSON.stringify(calibration), JSON.stringify(report), model);
    return embedderById(project, id);
  });
}

function lastNumber(project: Project): number {
  const query = 'SELECT name FROM embedders JOIN trained_embedders ON embedder_id = id';
  const names = project.sql<string>(query).pluck().all();
  return Math.max(0, ...names.map((name) => Number(name.split('-').at(-1))));
}

export function saveTrainingReport(project: Project, id: number, report: TrainingReport): void {
  project.write('vectors', () =>
    project
      .sql('UPDATE trained_embedders SET report = ? WHERE embedder_id = ?')
      .run(JSON.stringify(report), id),
  );
}

/** For a network whose base has been replaced by another edition of the same model. */
export function rebase(project: Project, id: number, base: number): void {
  project.write('vectors', () =>
    project.sql('UPDATE trained_embedders SET base_id = ? WHERE embedder_id = ?').run(base, id),
  );
}

/** Nothing for an embedder that was not trained. */
export function calibrationOf(project: Project, id: number): Calibration | undefined {
  return parsed<Calibration>(project, id, 'calibration');
}

/** Nothing for an embedder that was not trained. */
export function trainingReportOf(project: Project, id: number): TrainingReport | undefined {
  return parsed<TrainingReport>(project, id, 'report');
}

function parsed<Value>(project: Project, id: number, column: 'calibration' | 'report'): Value | undefined {
  const query = `SELECT ${column} FROM trained_embedders WHERE embedder_id = ?`;
  const json = project.sql<string>(query).pluck().get(id);
  return json === undefined ? undefined : (JSON.parse(json) as Value);
}

export function trainedModel(project: Project, id: number): Uint8Array {
  const model = project
    .sql<Buffer>('SELECT model FROM trained_embedders WHERE embedder_id = ?')
    .pluck()
    .get(id);
  if (!model) throw new RangeError(`Embedder ${id} was not trained.`);
  return model;
}

/** The hidden embedders that a cancelled or killed training left behind. */
export function unadoptedEmbedders(project: Project): number[] {
  return project.sql<number>('SELECT embedder_id FROM trained_embedders WHERE NOT adopted').pluck().all();
}

/**
 * Makes the current run's embedder the current one if either is trained, so that one undo step reverts a training.
 * Between untrained embedders, the person's choice stands. Call it in the write that changed the current run.
 */
export function followCurrentRun(project: Project): void {
  const query = 'SELECT embedder_id FROM runs JOIN current_run ON run_id = runs.id';
  const [next, former] = [project.sql<number>(query).pluck().get(), setting(project, 'embedder')];
  if (next === undefined || next === former) return;
  const trained = project.sql('SELECT 1 FROM trained_embedders WHERE embedder_id IN (?, ?)');
  if (!trained.get(next, former ?? 0)) return;
  project.sql('UPDATE trained_embedders SET adopted = 1 WHERE embedder_id = ? AND NOT adopted').run(next);
  useEmbedder(project, next);
}
