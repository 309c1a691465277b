"""Finding files in a source's download, however deep its archive unpacked."""

from pathlib import Path


class Problem(Exception):
    """Its message says it all."""


def find(download: Path, pattern: str) -> Path:
    """The match nearest to the top."""
    found = sorted(download.rglob(pattern), key=lambda path: (len(path.parts), path))
    if not found:
        raise Problem(f"there is no {pattern} under {download}")
    return found[0]
