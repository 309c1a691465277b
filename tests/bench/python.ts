import { join } from "node:path";
import { pythonWith } from "../../scripts/lib/python.mjs";
import { root } from "../support/shared.ts";

/** The command that runs peers.py in a throwaway environment. */
export async function peersCommand(): Promise<[string, string]> {
  return [await pythonWith("peers", "tests/bench/requirements.txt"), join(root, "tests/bench/peers.py")];
}

/** Holds NumPy and SciPy to one thread, as Eupnea is. */
export const ONE_THREAD = {
  ...process.env,
  OMP_NUM_THREADS: "1",
  OPENBLAS_NUM_THREADS: "1",
  MKL_NUM_THREADS: "1",
};
