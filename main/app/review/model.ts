import { DECISION_KINDS } from '../../../shared/images.ts';
import { noAnswers, SOURCE, type Answers } from '../../curation/review/answers.ts';
import { Predictor, type ClusteredLibrary } from '../../curation/review/predictor.ts';
import { ProjectCache } from '../../project/cache.ts';
import { columnsOf, type ImageColumns } from '../../project/columns/image-columns.ts';
import { MISSING } from '../../project/columns/image-facts.ts';
import { predictionSources } from '../../project/predictions.ts';
import type { Project } from '../../project/project.ts';
import { allRejections } from '../../project/review.ts';
import { requireRun } from '../../project/runs.ts';
import { allSeeds } from '../../project/seeds.ts';
import { calibrationOf } from '../../project/trained-embedders.ts';
import { reviewIndexOf } from './index-cache.ts';

const SOURCE_OF_DECISION = [
  SOURCE.none,
  ...DECISION_KINDS.map((kind) => (kind === 'audit' ? SOURCE.looked : SOURCE[kind])),
];

/** The project's decisions in the terms of `curation/review`, and what has been learned from them. */
export interface Model {
  readonly sources: string;
  /** The content id of each row. */
  readonly contents: Int32Array;
  readonly library: ClusteredLibrary;
  readonly answers: Answers;
  /** The label id of each class. */
  readonly labelIds: readonly number[];
  readonly predictor: Predictor | undefined;
}

const cache = new ProjectCache<Model>();

/** Call it inside `project.read`. The queue and the predictions share one model until the next decision. */
export function modelOf(project: Project): Model {
  const sources = predictionSources(project);
  return cache.get(project, sources, () => fitModel(project, sources));
}

function fitModel(project: Project, sources: string): Model {
  const columns = columnsOf(project);
  const run = requireRun(project);
  const { contents } = columns.rows;
  const library = {
    ...columns.rows,
    index: reviewIndexOf(project, run, contents),
    seed: run.seed,
    correction: calibrationOf(project, run.embedderId)?.correction,
  };
  const { answers, labelIds } = answersOf(project, columns);
  const predictor = labelIds.length > 0 ? new Predictor(library, answers) : undefined;
  return { sources, contents, library, answers, labelIds, predictor };
}

export function answersOf(project: Project, columns: ImageColumns): Pick<Model, 'answers' | 'labelIds'> {
  const { size, state, excluded, row, humanLabel, decision } = columns;
  const { labels, sources } = noAnswers(columns.rows.contents.length, 0);
  // Where copies of one content disagree, the most trusted label wins, and on a tie that of a file that is not
  // missing.
  const offerLabel = (id: number, label: number, source: number): boolean => {
    if (excluded[id] || row[id] < 0 || source <= sources[row[id]]) return false;
    labels[row[id]] = label;
    sources[row[id]] = source;
    return true;
  };
  for (const isMissing of [false, true])
    for (let id = 1; id < size; id++)
      if ((state[id] === MISSING) === isMissing)
        offerLabel(id, humanLabel[id], SOURCE_OF_DECISION[decision[id]]);

  const included = allRejections(project).filter(({ image }) => !excluded[image]);
  const rejections = Map.groupBy(included, ({ image }) => row[image]);
  const seedConfidence = new Map<number, number>();
  for (const { image, label, confidence } of allSeeds(project)) {
    if (!rejections.has(row[image]) && offerLabel(image, label, SOURCE.seed))
      seedConfidence.set(row[image], confidence);
  }

  const labelIds = [...new Set(labels.filter((label) => label > 0))].sort((a, b) => a - b);
  const classOf = new Map(labelIds.map((label, index) => [label, index]));
  const rejected = new Map(
    rejections.entries().map(([index, own]) => [index, own.flatMap(({ label }) => classOf.get(label) ?? [])]),
  );
  const classes = labels.map((label) => classOf.get(label) ?? -1);
  return {
    labelIds,
    answers: { classes: labelIds.length, labels: classes, sources, seedConfidence, rejected },
  };
}
