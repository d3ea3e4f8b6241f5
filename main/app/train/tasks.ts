import type { TrainingState } from '../../../shared/training.ts';
import type { Project } from '../../project/project.ts';
import { currentRun } from '../../project/runs.ts';
import { setting } from '../../project/settings.ts';
import { trainingReportOf } from '../../project/trained-embedders.ts';
import { currentEmbedder, untrained } from '../../project/vectors.ts';
import { stateOf } from '../embed/stored.ts';
import { listLabels } from '../labels/labelling.ts';
import { statusOf } from '../session/status.ts';
import { adviceFor } from './advice.ts';
import { trainablePart } from './base.ts';
import { referenceSeconds, relativeTime } from './duration.ts';
import { obstacleToTraining } from './obstacle.ts';
import { MIN_IMAGES, TOO_FEW_IMAGES } from './recipe/plan.ts';

export function trainingState(project: Project): TrainingState {
  return project.read(() => {
    const current = currentEmbedder(project);
    const base = current && untrained(project, current);
    const trains = base ? trainablePart(base) : 'network';
    const inUse = (current && trainingReportOf(project, current.id)) ?? null;
    const images = currentRun(project)?.rows ?? 0;
    const obstacle = obstacleToTraining(project) ?? (images < MIN_IMAGES ? TOO_FEW_IMAGES : null);
    if (obstacle || !base) return { obstacle, trains, inUse, recommended: false, advice: '', seconds: 0 };

    const { humanLabels, decisions } = statusOf(project);
    const labels = humanLabels - decisions.bulk;
    const classes = listLabels(project).filter(({ human }) => human > 0).length;
    const accuracy = setting(project, 'estimate')?.expected ?? null;
    const { spec } = stateOf(base);
    const input = spec?.kind !== 'trunk' ? 'vectors' : spec.tinyImages ? 'tiny images' : 'photographs';
    return {
      obstacle,
      trains,
      inUse,
      ...adviceFor({ part: trains, labels, classes, accuracy, inUse }),
      seconds: Math.ceil(relativeTime() * referenceSeconds({ input, images, labels })),
    };
  });
}
