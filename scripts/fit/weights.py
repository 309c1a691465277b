"""Reads and writes the fitted parts as C++: a file for each, with its arrays named and sized."""

import re
import textwrap
from itertools import groupby
from pathlib import Path

import numpy as np

from layout import INPUTS, SHAPES, Array, Model, paths_in

FOLDER = Path(__file__).parents[2] / "core/methods/fitted"
SOURCES = ("ecg", "intervals")
WIDTH = 110
COARSE_STEP = 1 / 128  # Its multiples are written exactly. They compress to a third of the size.


def number(value: float) -> str:
    if (value / COARSE_STEP).is_integer():
        return f"{value}F" if value else "0"
    return f"{value:#.4g}F" if abs(value) > 1e-6 else "0"


def initialiser(arrays: list[tuple[list[str], Array]], indent: str) -> str:
    """Of a struct, from the paths to its arrays."""
    text = ""
    for name, group in groupby(arrays, lambda array: array[0][0]):
        members = [(path[1:], values) for path, values in group]
        rest, values = members[0]
        if rest:
            value = f"{{\n{initialiser(members, indent + '  ')}{indent}}}"
        elif values.ndim == 0:
            value = number(float(values))
        else:
            cells = ", ".join(map(number, values.ravel().tolist()))
            lines = textwrap.fill(cells, WIDTH, initial_indent=indent + "  ", subsequent_indent=indent + "  ")
            value = f"std::to_array<float>({{  // {' x '.join(map(str, values.shape))}\n{lines}}})"
        text += f"{indent}.{name} = {value},\n"
    return text


def write(part: str, models: dict[str, Model]) -> None:
    kind = f"decltype(FusionModel::{part})"
    names = "".join(f'    "{line} "\n' for line in textwrap.wrap(" ".join(INPUTS[part]), WIDTH - 8))
    text = (
        f"// Written by `npm run fit {part}`.\n\n#pragma once\n\n"
        '#include "methods/fusion_model.hpp"\n\nnamespace eupnea::methods {\n\n// clang-format off\n'
        f"static_assert({kind}::inputs ==\n{names}"
        f'    , "These weights were fitted for other inputs. Run: npm run fit {part}");\n'
    )
    for source, model in models.items():
        arrays = [(path.split(".")[1:], np.reshape(model[path], SHAPES[path])) for path in paths_in(part)]
        text += f"\ninline constexpr {kind} {source}_{part}{{\n{initialiser(arrays, '  ')}}};\n"
    (FOLDER / f"{part}.hpp").write_text(text + "// clang-format on\n\n}  // namespace eupnea::methods\n")


def read(part: str, source: str) -> Model | None:
    """None where the weights are missing, or were fitted for other inputs or sizes."""
    file = FOLDER / f"{part}.hpp"
    head, *bodies = re.split(r"inline constexpr \S+ ", file.read_text() if file.exists() else "")
    if " ".join(re.findall(r'^ +"(.*)"$', head, re.MULTILINE)).split() != INPUTS[part]:
        return None
    body = next(body for body in bodies if body.startswith(source))
    found = re.findall(r"= (?:std::to_array<float>\({.*\n([^}]*)|([-\d]\S*),)", body)
    arrays = [np.array((cells or one).replace("F", "").split(","), float) for cells, one in found]
    paths = paths_in(part)
    if [len(values) for values in arrays] != [np.prod(SHAPES[path]) for path in paths]:
        return None
    return {path: values.reshape(SHAPES[path]) for path, values in zip(paths, arrays, strict=True)}
