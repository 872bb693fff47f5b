import { BINARY } from './binaries/complex.js';
import { deliver, Intake } from './copying.js';
import type { Ordering } from './ordering.js';
import type { Values } from './pivoting.js';
import { GROWTH_LIMIT, Workspace } from './workspace.js';

/** The exports of assembly/complex.ts. */
interface Kernels {
  readonly refactor: (limit: number, imaginaryScale: number) => number;
  readonly solve: () => void;
  readonly solveTransposed: () => void;
}

/** The LU factors of one complex matrix after another, all with the same pattern. Numbers are pairs: re, then im. */
export class ComplexLu {
  private readonly workspace: Workspace<Kernels>;
  private readonly entries = new Intake();
  private readonly vector = new Intake();
  private finite = true;

  constructor(ordering: Ordering) {
    this.workspace = new Workspace(ordering, 2, BINARY);
  }

  /** Copies the entries, for any number of calls of `factor`. */
  load(pairs: Float64Array): void {
    const { matrix } = this.workspace;
    this.entries.copy(pairs, matrix);
    this.finite = true;
    for (let i = matrix.length - 1; i >= 0; i--) if (!Number.isFinite(matrix[i])) this.finite = false;
  }

  /**
   * Factors re + j·imaginaryScale·im of what was loaded. Throws a SingularMatrixError, after which another matrix may
   * be factored.
   */
  factor(imaginaryScale = 1): void {
    const { workspace } = this;
    workspace.hasFactors = false;
    if (!this.finite || !Number.isFinite(imaginaryScale)) throw workspace.notFinite();
    if (!workspace.layout || workspace.kernels.refactor(GROWTH_LIMIT, imaginaryScale) !== 0) {
      this.pivot(imaginaryScale);
    }
    workspace.hasFactors = true;
  }

  /** Replaces the right side in the first `size` pairs with the solution. */
  solve(vector: Float64Array): void {
    const { workspace } = this;
    workspace.checkFactored();
    this.vector.copy(vector, workspace.rightSide);
    workspace.kernels.solve();
    deliver(workspace.unknowns, vector);
  }

  /** The same for the plain transpose, with no conjugate. */
  solveTransposed(vector: Float64Array): void {
    const { workspace } = this;
    workspace.checkFactored();
    this.vector.copy(vector, workspace.unknowns);
    workspace.kernels.solveTransposed();
    deliver(workspace.rightSide, vector);
  }

  private pivot(imaginaryScale: number): void {
    this.workspace.pivot(
      () => this.values(imaginaryScale),
      (limit) => this.workspace.kernels.refactor(limit, imaginaryScale),
    );
  }

  private values(imaginaryScale: number): Values {
    const { matrix } = this.workspace;
    const re = new Float64Array(matrix.length / 2);
    const im = new Float64Array(matrix.length / 2);
    for (let k = 0; k < re.length; k++) {
      re[k] = matrix[2 * k];
      im[k] = matrix[2 * k + 1] * imaginaryScale;
    }
    return { re, im };
  }
}
