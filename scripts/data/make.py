"""Makes the sets of docs/recordings.md that a folder lacks. Run it with `npm run data`."""

import argparse
import shutil
import sys
from collections.abc import Callable
from pathlib import Path

import derived
import others
import physionet
from downloads import Problem

Maker = Callable[[Path, Path], None]

DOWNLOADED: dict[str, Maker] = {
    "bidmc": physionet.bidmc,
    "capnobase": others.capnobase,
    "driving": physionet.driving,
    "exercise": others.exercise,
    "fantasia": physionet.fantasia,
    "icu": physionet.icu,
    "ludb": physionet.ludb,
    "marsh": others.marsh,
    "mitdb": physionet.mitdb,
    "nights": physionet.nights,
    "nights-hugcdn": others.nights_hugcdn,
    "noise": physionet.noise,
    "ptb": physionet.ptb,
    "running": others.running,
    "sleep": physionet.sleep,
    "walking": others.walking,
}
# With the sets that each is made from.
DERIVED: dict[str, tuple[Maker, tuple[str, ...]]] = {
    "marsh-noisy": (derived.marsh_noisy, ("marsh", "noise")),
    "mosaic": (derived.mosaic, ("marsh",)),
    "twelve-lead": (derived.twelve_lead, ("ptb",)),
    "uneven": (derived.uneven, ("marsh",)),
}


def records_of(name: str) -> list[str]:
    """The manifest says which of a source's records belong to its set."""
    lines = Path(__file__).with_name("manifest.sha256").read_text().splitlines()
    paths = [Path(line.split()[1]) for line in lines]
    return sorted({path.name.split(".")[0] for path in paths if path.parent.name == name})


def make_set(data: Path, name: str, maker: Maker, source: Path) -> bool:
    """A set appears whole or not at all."""
    partial, records = data / f".{name}.partial", records_of(name)
    partial.mkdir(parents=True, exist_ok=True)
    try:
        for record in records:
            maker(source, partial / record)
        partial.rename(data / name)
    except (Problem, OSError, KeyError, ValueError) as error:
        cause = error if isinstance(error, Problem) else f"{record} is not as expected ({error!r})"
        print(f"{name}: failed, as {cause}", file=sys.stderr)
        return False
    finally:
        shutil.rmtree(partial, ignore_errors=True)
    print(f"{name}: made {len(records)} records")
    return True


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of sets")
    parser.add_argument("downloads", type=Path, help="holds each source's download, under its set's name")
    arguments = parser.parse_args()
    data, downloads = arguments.data, arguments.downloads

    made = []
    for name, maker in DOWNLOADED.items():
        if (data / name).exists():
            continue
        if (downloads / name).is_dir():
            made.append(make_set(data, name, maker, downloads / name))
        else:
            print(f"{name}: not made. Unpack its source into {downloads / name}")
    for name, (maker, sources) in DERIVED.items():
        if (data / name).exists():
            continue
        if all((data / source).exists() for source in sources):
            made.append(make_set(data, name, maker, data))
        else:
            print(f"{name}: not made. It needs {' and '.join(sources)}")
    present = sum((data / name).exists() for name in (*DOWNLOADED, *DERIVED))
    print(
        f"{data} has {present} of the {len(DOWNLOADED) + len(DERIVED)} sets. Check them: npm run data check"
    )
    sys.exit(0 if present and all(made) else 1)


if __name__ == "__main__":
    main()
