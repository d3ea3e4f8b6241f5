/* eslint-disable no-restricted-imports -- The binding takes a graph only from a folder. */
import { mkdtempDisposableSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
/* eslint-enable no-restricted-imports */
import type { NativeBackend } from './binding.ts';
import { TAG, type GraphDef } from './graph-def.ts';

/** Returns the id of the graph's session. */
export function loadGraph(backend: NativeBackend, graph: GraphDef): number {
  using folder = mkdtempDisposableSync(join(tmpdir(), 'winnow-graph-'));
  writeFileSync(join(folder.path, 'saved_model.pb'), graph.toSavedModel());
  return backend.loadSavedModelMetaGraph(folder.path, TAG);
}
