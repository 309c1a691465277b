"""What one fit leaves in build/fit for the next: the cases, and each part as fitted without each fold."""

import hashlib
import pickle
from pathlib import Path

import numpy as np

import weights
from case import FOLDS, Case
from cases import all_cases
from layout import INPUTS, Model, paths_in
from study import plain_model

ROOT = Path(__file__).parents[2]
FOLDER = ROOT / "build/fit/kept"
MAKERS = (
    "artefacts",
    "case",
    "cases",
    "recorded",
    "rhythms",
    "script",
    "scripted",
    "shuffled",
    "simulated",
    "spliced",
)


def save(name: str, value: object) -> None:
    FOLDER.mkdir(parents=True, exist_ok=True)
    with (unfinished := FOLDER / f"{name}.part").open("wb") as file:
        pickle.dump(value, file)
    unfinished.replace(FOLDER / name)


def cases_of(data: Path, seed: int) -> dict[str, list[Case]]:
    """They are made anew when the code that makes them, the seed or the recordings have changed."""
    sources = [
        *(ROOT / f"scripts/fit/{name}.py" for name in MAKERS),
        *ROOT.glob("core/ecg/*.?pp"),
        *ROOT.glob("core/sim/*"),
    ]
    recordings = str([seed, *((path.name, path.stat().st_size) for path in sorted(data.glob("*/*")))])
    name = (
        "cases-"
        + hashlib.sha256(b"".join(map(Path.read_bytes, sorted(sources))) + recordings.encode()).hexdigest()
    )
    if (FOLDER / name).exists():
        with (FOLDER / name).open("rb") as file:
            return pickle.load(file)
    print("Making the cases", flush=True)
    cases = all_cases(data, plain_model(), seed)
    for stale in FOLDER.glob("cases-*"):
        stale.unlink()
    save(name, cases)
    return cases


def save_part(part: str, source: str, models: list[Model]) -> None:
    save(f"{source}-{part}", [{path: model[path] for path in paths_in(part)} for model in models])


def folds_of(part: str, source: str) -> list[Model]:
    """The part without each fold, if it was fitted here. Otherwise the released one stands in."""
    released, file = weights.read(part, source), FOLDER / f"{source}-{part}"
    if released is None:
        raise SystemExit(f"The weights of {part} are for other inputs or sizes. Fit it too.")
    folds: list[Model] = pickle.loads(file.read_bytes()) if file.exists() else [{}]
    if all(
        path in folds[-1]
        and np.shape(folds[-1][path]) == values.shape
        and np.allclose(folds[-1][path], values, 1e-3, 1e-5)
        for path, values in released.items()
    ):
        return folds
    print(f"{source}: the released {part} saw everybody, so the figures will be a little too good.")
    return [released] * (FOLDS + 1)


def models_of(source: str, to_fit: list[str]) -> list[Model]:
    """With the parts that are to be fitted as fitting starts them."""
    models = [plain_model()] * (FOLDS + 1)
    for part in INPUTS.keys() - to_fit:
        models = [model | own for model, own in zip(models, folds_of(part, source), strict=True)]
    return models
