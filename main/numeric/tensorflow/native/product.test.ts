import { expect, test, vi } from 'vitest';
import { squaredDistance } from '../../arrays.ts';
import { matrix, rowRange } from '../../linear-algebra/matrix.ts';
import { columnProducts, delegateProducts, multiply, rowProducts } from '../../linear-algebra/product.ts';
import { Random } from '../../random.ts';
import { tf } from '../tf.ts';
import { nativeProduct } from './product.ts';

/** Starts in the middle of its buffer. */
const noise = (rows, cols) =>
  rowRange(matrix(rows + 1, cols, new Random(rows).normals((rows + 1) * cols)), 1, rows + 1);

test.for([
  [multiply, noise(500, 400), noise(400, 300)],
  [rowProducts, noise(500, 400), noise(300, 400)],
  [columnProducts, noise(400, 500), noise(400, 300)],
])(
  'a large product goes to the native back end while it is asked to, and comes out the same (%$)',
  ([product, a, b]) => {
    const multiplier = vi.fn(nativeProduct);
    const delegation = delegateProducts(multiplier);
    const found = product(a, b);
    product(noise(3, 3), noise(3, 3));
    delegation[Symbol.dispose]();
    const expected = product(a, b);

    expect(multiplier).toHaveBeenCalledTimes(1);
    expect(multiplier.mock.results[0].value === found).toBe(tf.getBackend() === 'tensorflow');
    expect([found.rows, found.cols]).toEqual([500, 300]);
    expect(squaredDistance(found.data, expected.data)).toBeLessThan(0.01);
  },
);
