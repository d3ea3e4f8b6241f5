import { on } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import type { SessionChoices } from './onnx-session.ts';
import { embedRequest, type EmbeddingRequest } from './request.ts';
import { openEmbedder, type EmbedderSpec } from './spec.ts';

/** A stem gives feature maps in place of vectors. */
export type PoolSpec = EmbedderSpec | { readonly kind: 'stem'; readonly tinyImages: boolean };

export interface ThreadData {
  readonly spec: PoolSpec;
  readonly choices: SessionChoices;
}

if (parentPort) {
  const { spec, choices } = workerData as ThreadData;
  await using embedder =
    spec.kind === 'stem'
      ? await (await import('./fine-tuning/network/stem.ts')).openStem({ ...spec, ...choices })
      : await openEmbedder(spec, choices);
  for await (const [request] of on(parentPort, 'message') as AsyncIterable<[EmbeddingRequest | null]>) {
    if (!request) break;
    parentPort.postMessage(await embedRequest(embedder, request));
  }
}
