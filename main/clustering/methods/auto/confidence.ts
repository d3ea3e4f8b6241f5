// Confidence without labels, in two steps. First the accuracy of the whole clustering is estimated, from how far other
// labellings and the neighbours agree with it. Then each image gets a logit, and all logits are shifted until the mean
// confidence equals that accuracy. docs/methods.md says how the constants were fitted.
import { clamp, dot, mean } from '../../../numeric/arrays.ts';
import { cutShare, type Graph } from '../../../numeric/graphs/graph.ts';
import { distancesOf, nearest, neighboursOf, type Neighbours } from '../../../numeric/graphs/neighbours.ts';
import { row, unitRows, type Matrix } from '../../../numeric/linear-algebra/matrix.ts';
import { shiftForMean, sigmoid } from '../../../numeric/logistic.ts';
import { groupMeans, groupMembers, groupSizes, overlapShare } from '../../../numeric/partitions/partition.ts';
import type { Space } from '../../training/discriminant-spaces.ts';
import { supportFor, type Vote } from '../../training/ensemble/vote.ts';

/** The expected accuracy is the product of four shares, each raised to its exponent. */
const EXPONENTS = { agreement: 0.6, purity: 1, nearOwnCentre: 1.7, nearCopyFactor: 3 };
/** The weight of each feature in an image's logit. */
const WEIGHTS = { margin: 3.2, purity: 0.1, support: 0.05, naturalShare: 0.3 };
const PURITY_NEIGHBOURS = 15;
/** About the highest value among the data sets that the exponents were fitted to. */
const MAX_NEIGHBOUR_COSINE = 0.65;
/** Near-copies show as a ratio below this, of the distances to the first and the tenth neighbour. */
const NEAR_COPY_RATIO = 0.6;
/** The penalty for near-copies applies in full once this share of the farther neighbours lies in other clusters. */
const FULL_PENALTY_OUTSIDE_SHARE = 0.15;

export interface Evidence extends Vote {
  /** A space from before any training. */
  readonly space: Space;
  /** Labellings by k-means, which does not follow the graph. */
  readonly kMeansLabellings: readonly Int32Array[];
  /** The groups at the automatic count. */
  readonly natural: Int32Array;
}

/**
 * For each image, the chance that its cluster is right; and the mean of those chances before mixed clusters are
 * penalised.
 */
export function calibrate(evidence: Evidence): { confidence: Float32Array; expectedAccuracy: number } {
  const { consensus, support, space, natural } = evidence;
  const purity = neighbourPurity(consensus, space.neighbours);
  const nearCopyDiscount = nearCopyFactor(consensus, space.neighbours) ** EXPONENTS.nearCopyFactor;
  const margins = centreMargins(space.points, consensus);
  // A class that fills the library has no direction of its own, so being surrounded by it counts as well.
  const nearOwnCentre = margins.map((margin, i) => Number(margin >= 0 || purity[i] > 0.99));
  const expectedAccuracy =
    agreement(evidence, space.graph) ** EXPONENTS.agreement *
    mean(purity) ** (EXPONENTS.purity * neighbourCosine(space.neighbours)) *
    mean(nearOwnCentre) ** EXPONENTS.nearOwnCentre *
    nearCopyDiscount;

  const members = groupMembers(consensus);
  // Purity is taken relative to its cluster's mean, since it is as high in a large mixed cluster as in a single class.
  const clusterMeans = members.map((rows) => mean(rows.map((i) => logOdds(purity[i]))));
  const shares = overlapShare(consensus, natural);
  const trust = nearCopyDiscount ** 2;
  const logits = margins.map(
    (margin, i) =>
      trust *
      (WEIGHTS.margin * margin +
        WEIGHTS.purity * (logOdds(purity[i]) - clusterMeans[consensus[i]]) +
        WEIGHTS.support * logOdds(support[i]) +
        WEIGHTS.naturalShare * shares[i]),
  );
  const largestShares = members.map((rows) => rows.reduce((max, i) => Math.max(max, shares[i]), 0));
  // Where no natural group fills half of a cluster, the cluster is a mixture, however firmly the members agree on it.
  const confidence = sigmoidWithMean(logits, expectedAccuracy).map(
    (chance, i) => chance * Math.min(1, 2 * largestShares[consensus[i]]) ** trust,
  );
  return { confidence, expectedAccuracy };
}

/** The share of images on which k-means agrees. A labelling that cuts far more edges than the consensus counts less. */
function agreement({ consensus, kMeansLabellings }: Evidence, graph: Graph): number {
  const ownCut = cutShare(graph, consensus);
  const disagreements = kMeansLabellings.map((labels) => {
    const weight = Math.sqrt(Math.min(1, ownCut / cutShare(graph, labels) || 0));
    return weight * (1 - mean(supportFor(consensus, [labels])));
  });
  return 1 - mean(disagreements);
}

/**
 * The mean cosine between neighbours. Where it is low, even a correctly clustered image has neighbours of other
 * classes.
 */
function neighbourCosine({ k, distances }: Neighbours): number {
  const near = distances.filter((_, slot) => slot % k >= Math.min(4, k - 1) && slot % k < PURITY_NEIGHBOURS);
  return clamp(1 - mean(near) ** 2 / 2, 0, MAX_NEIGHBOUR_COSINE);
}

/** A row's nearest `count`, or fewer in a small cluster, whose farther neighbours are bound to lie outside it. */
function cappedNeighbours(neighbours: Neighbours, i: number, count: number, clusterSize: number): Int32Array {
  return neighboursOf(neighbours, i).subarray(0, clamp(clusterSize - 1, 1, count));
}

/** For each image, the chance that a random walk of three steps on the kNN graph stays in its cluster. */
function neighbourPurity(clusters: Int32Array, neighbours: Neighbours): Float32Array {
  const sizes = groupSizes(clusters);
  const step = (shares: Float32Array): Float32Array =>
    shares.map((_, i) => {
      const near = cappedNeighbours(neighbours, i, PURITY_NEIGHBOURS, sizes[clusters[i]]);
      return (
        near.reduce((total, j) => total + (clusters[j] === clusters[i] ? shares[j] : 0), 0) / near.length
      );
    });
  return step(step(step(new Float32Array(clusters.length).fill(1))));
}

/**
 * 1, unless most images have near-copies and little else in common with their cluster. Near-copies always vote
 * together, so the other evidence overrates such clusters, and cannot rank them.
 */
function nearCopyFactor(clusters: Int32Array, neighbours: Neighbours): number {
  const sizes = groupSizes(clusters);
  const ratios = Float32Array.from(clusters, (cluster, i) => {
    const distances = distancesOf(neighbours, i);
    return distances[0] / distances[Math.min(10, neighbours.k, sizes[cluster]) - 1] || 0;
  });
  const outsideShares = Float32Array.from(clusters, (cluster, i) => {
    const all = cappedNeighbours(neighbours, i, neighbours.k, sizes[cluster]);
    return mean(all.subarray(Math.floor(all.length / 3)).map((j) => Number(clusters[j] !== cluster)));
  });
  return (
    1 -
    Math.min(1, mean(outsideShares) / FULL_PENALTY_OUTSIDE_SHARE) *
      Math.max(0, 1 - mean(ratios) / NEAR_COPY_RATIO)
  );
}

/** The cosine to an image's own centre, less that to the nearest other. There must be two clusters. */
function centreMargins(points: Matrix, clusters: Int32Array): Float32Array {
  const centres = unitRows(groupMeans(points, clusters));
  const closest = nearest(points, centres, 2);
  return Float32Array.from(clusters, (own, i) => {
    const other = neighboursOf(closest, i).find((cluster) => cluster !== own) ?? own;
    return dot(row(points, i), row(centres, own)) - dot(row(points, i), row(centres, other));
  });
}

/** The sigmoid of the logits, after the shift that gives a mean of `target`. */
function sigmoidWithMean(logits: Float32Array, target: number): Float32Array {
  const shifted = (shift: number): Float32Array => logits.map((logit) => sigmoid(logit + shift));
  return shifted(shiftForMean((shift) => mean(shifted(shift)), target, [-10, 5]));
}

/** Smoothed, so that a unanimous handful is strong evidence but not proof. */
function logOdds(share: number): number {
  return Math.log((share + 0.02) / (1.02 - share));
}
