// How much work training does. The estimate of a job's time reads these too.
import { clamp } from '../../../numeric/arrays.ts';

export const MAX_IMAGES = 6000;
export const MIN_IMAGES = 50;
export const TOO_FEW_IMAGES = `Training needs at least ${MIN_IMAGES} different images that are not excluded.`;
export const BATCH_SIZE = 32;
export const WITH_LABELS = { members: 3, memberSteps: 60, furtherSteps: 120, rounds: 2, roundSteps: 300 };
export const WITHOUT_LABELS = { rounds: 2, roundSteps: 250 };
/** With fewer labels, training learns from the clusters. So few could not tell better from worse. */
export const MIN_LABELS = 30;
const IMAGES_FOR_ALL_STEPS = 1500;
/** How many views there are in all, and of one image. Labelled images are drawn most often, so they get more. */
const VIEWS = { unlabelled: { total: 6000, max: 3 }, labelled: { total: 2000, max: 8 } };

export function viewsPerImage(images: number, labelled: number): Record<keyof typeof VIEWS, number> {
  const each = ({ total, max }: (typeof VIEWS)['labelled'], count: number): number =>
    clamp(Math.round(total / Math.max(1, count)), 1, max);
  const unlabelled = each(VIEWS.unlabelled, images);
  return { unlabelled, labelled: Math.max(unlabelled, each(VIEWS.labelled, labelled)) };
}

/** A small library would be learned by heart long before the usual number of steps. */
export function stepsFor(usual: number, images: number): number {
  return Math.ceil(usual * Math.min(1, images / IMAGES_FOR_ALL_STEPS));
}
