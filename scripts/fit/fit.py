"""`npm run fit`: fits the named parts of `fusion`, and rewrites their files in core/methods/fitted."""

import os
import sys
import time
from functools import partial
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

    def study_of(source: str) -> Study:
        return Study(source, cases[source], models[source], seed, max(1, CORES // len(weights.SOURCES)))

    def fit(part: str, source: str) -> list[Model]:
        study = study_of(source)
        getattr(study, f"fit_{part}")()
        store.save_part(part, source, study.models)
        return study.models

    def report(source: str) -> None:
        write_results(study_of(source), Path(out, "results", source))
        if "evidence" in wanted:
            write_evidence(study_of(source), Path(out, "evidence", source))

    # Each part is written as soon as it is fitted, so a fit that is cut off can go on with the rest.
    for part in parts:
        models.update(zip(weights.SOURCES, in_parallel(partial(fit, part), weights.SOURCES), strict=True))
        weights.write(part, {source: folds[-1] for source, folds in models.items()})
        print(f"{time.monotonic() - started_s:.0f} s: fitted {part}", flush=True)
    in_parallel(report, weights.SOURCES)


if __name__ == "__main__":
    main(*sys.argv[1:])
