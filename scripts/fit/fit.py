"""`npm run fit`: fits the named parts of `fusion`, and rewrites their files in core/methods/fitted."""

import os
import sys
import time
from pathlib import Path

import store
import weights
from layout import INPUTS, Model
from parallel import CORES, in_parallel
from results import write_evidence, write_results
from study import Study


def main(data: str, out: str, *wanted: str) -> None:
    started_s, seed = time.monotonic(), int(os.environ.get("EUPNEA_SEED", "1"))
    parts = [part for part in INPUTS if part in wanted]
    models = {source: store.models_of(source, parts) for source in weights.SOURCES}
    cases = store.cases_of(Path(data), seed)

    def fit(source: str) -> Model:
        study = Study(source, cases[source], models[source], seed, max(1, CORES // len(weights.SOURCES)))
        for part in parts:
            getattr(study, f"fit_{part}")()
            print(f"{time.monotonic() - started_s:.0f} s: fitted {part} for {source}", flush=True)
        for part in parts:
            store.save_part(part, source, study.models)
        write_results(study, Path(out, "results", source))
        if "evidence" in wanted:
            write_evidence(study, Path(out, "evidence", source))
        return study.models[-1]

    fitted = dict(zip(weights.SOURCES, in_parallel(fit, weights.SOURCES), strict=True))
    for part in parts:
        weights.write(part, fitted)


if __name__ == "__main__":
    main(*sys.argv[1:])
