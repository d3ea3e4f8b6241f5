import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { loadSet, nameOf, projectOf, type Source } from './labelled-set.ts';
import type { BenchInputs } from './inputs.ts';
import { CLI } from './scale/measuring.ts';
import { heading, line, shares } from './table.ts';

const Figures = z.object({ accuracy: z.number(), class_accuracy: z.number() });
const Results = z.object({ kmeans: Figures, leiden: Figures, review: z.record(z.string(), Figures) });

/** What a page of Python makes of Winnow's own vectors, so that only the algorithms differ. */
export async function scriptBenchmark(sources: readonly Source[], inputs: BenchInputs): Promise<void> {
  heading('Set, by the script', 'k-means', 'Leiden', '100 answers', 'By class', '300 answers', 'By class');
  const table = join(inputs.work, 'vectors.parquet');
  for (const source of sources) {
    await loadSet(source, inputs.work);
    rmSync(table, { force: true });
    const flags = ['--project', projectOf(source, inputs.work), '--format', 'parquet', '--out', table];
    execFileSync(process.execPath, [CLI, 'export', ...flags], { stdio: 'pipe' });
    const output = inputs.runPeer('same_vectors.py', table);
    const { kmeans, leiden, review } = Results.parse(JSON.parse(output));
    const reviewed = Object.values(review).flatMap((figures) => [figures.accuracy, figures.class_accuracy]);
    line(nameOf(source), ...shares([kmeans.accuracy, leiden.accuracy, ...reviewed]));
  }
}
