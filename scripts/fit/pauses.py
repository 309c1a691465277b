"""Fits what tells a held breath from shallow, slow or fading breathing, and a pause's confidence."""

import jax
import jax.numpy as jnp
import numpy as np
import optax
from scipy.optimize import minimize
from scipy.special import expit, logit

from case import Case, overlapping
from engine import Run
from layout import CONSTANTS, Array, Mask, Model, Random, blank
from networks import (
    Layers,
    apply_recurrent,
    descend,
    named,
    size_of,
    sizes_in,
    start,
    unscaled,
    with_memories,
)
from recorded import FITTED_SETS

STEP_S, STRETCH_S, AFTER_UNIT_S = (
    CONSTANTS[name] for name in ("still_step_s", "still_stretch_s", "after_unit_s")
)
SLACK_S, AFTER_S = 1, 6  # A hold is to be told from this much short of a stretch, to this long after its end.
BLURRED_S = 12  # Until this long after it, either answer will do.
LONGEST_BREATH_S = 8  # Without a script, a longer time between two labelled breaths may be a true pause.
FALSE_PER_HOUR, LEAST_CONFIDENCE = 0.2, 0.5  # These set the confidence that a pause needs.
REAL_WEIGHT = 3  # A false pause in a real recording is what a user would meet.
WEIGHTS = {
    "scripted, slow": 3,  # What is most easily taken for a pause.
    "spliced, holds": 2,
    "spliced, shallow": 1.5,
    "altered, joined": 2,
    "scripted, running": 0.3,
    "no breathing": 0.3,
}
HELD_WEIGHT = 2  # Most of the other stretches are scripted to be hard.
EDGE_WEIGHT = 0.3
STEPS, BATCH, SEQUENCE = 2500, 64, 50
JITTER = 0.25  # A shift of each input for a whole sequence, so that the network learns no person by heart.
OPEN_SLOPE = 0.1


def confidence_of(slope: float, shift: float, claimed_from: float) -> Model:
    return {
        "pauses.slope": np.array(slope),
        "pauses.shift": np.array(shift),
        "pauses.claimed_from": np.array(claimed_from),
    }


def plain_pauses() -> Model:
    return blank("pauses") | confidence_of(OPEN_SLOPE, 0, 2)


def maybe_held(case: Case, starts_s: Array, ends_s: Array) -> Mask:
    if case.holds is not None:
        return case.held(starts_s, ends_s)
    edges = [np.concatenate([[0], marks, [case.duration_s]]) for marks in case.breaths]
    gaps = [(e[i], e[i + 1]) for e in edges for i in np.flatnonzero(np.diff(e) >= LONGEST_BREATH_S)]
    return overlapping([*gaps, *case.artifacts], starts_s, ends_s)


def labelled_steps(case: Case, run: Run) -> Array:
    """Rows of the stills, then: in or just after a hold, whether that is clear, its age, the time since."""
    stills = run.evidence["stills"]
    now_s = STEP_S * np.arange(1.0, len(stills) + 1)
    known = ~np.isnan(stills[:, 0])
    held, age_s, after_s = np.zeros((3, len(now_s)))
    if case.holds is None:
        clear = ~maybe_held(case, now_s - BLURRED_S, now_s)
    else:
        clear = ~case.held(now_s - BLURRED_S, now_s - AFTER_S)
    for start_s, end_s in case.holds or []:
        steps = (now_s >= start_s + STRETCH_S - SLACK_S) & (now_s <= end_s + AFTER_S)
        held[steps], age_s[steps], after_s[steps] = 1, now_s[steps] - start_s, now_s[steps] - end_s
        if steps.any():  # A log of intervals can end before its script's last hold.
            clear[steps] = known[max(0, int(start_s / STEP_S))]
    return np.column_stack([stills, held, clear, age_s, np.maximum(after_s, 0)])[known].astype(np.float32)


def held_loss(layers: Layers, stills: jax.Array, labels: jax.Array) -> jax.Array:
    odds, age, after, _ = jnp.moveaxis(apply_recurrent(layers, stills), -1, 0)
    held, clear, age_s, after_s = jnp.moveaxis(labels, -1, 0)
    losses: jax.Array = optax.sigmoid_binary_cross_entropy(odds, held) * (1 + (HELD_WEIGHT - 1) * held)
    errors = 4 * (age - jnp.log(age_s / STRETCH_S + 1e-3)), 2 * (after - after_s / AFTER_UNIT_S)
    losses += EDGE_WEIGHT * held * (optax.huber_loss(errors[0]) + optax.huber_loss(errors[1]))
    return (losses * clear).mean() + 1.5e-4 * size_of(layers)


def weight_of(case: Case) -> float:
    real = (
        case.holds is None
        and bool(case.breaths)
        and not case.group.startswith(("altered", "simulated", "shuffled", "exercise"))
    )
    return REAL_WEIGHT if real else WEIGHTS.get(case.group, 1)


def fit_held(cases: list[Case], runs: list[Run], random: Random) -> Model:
    """It claims every candidate, with a confidence that shows the evidence."""
    parts = [labelled_steps(case, run) for case, run in zip(cases, runs, strict=True)]
    stills, labels = np.split(np.concatenate(parts), [-4], axis=1)
    lengths = np.array([len(part) for part in parts])
    firsts, shares = np.cumsum(lengths) - lengths, lengths * np.array([weight_of(case) for case in cases])
    mean, scale = stills.mean(axis=0), stills.std(axis=0) + 0.02
    inputs, steps = (stills - mean) / scale, np.arange(SEQUENCE)[:, None]

    def batch() -> tuple[Array, ...]:
        chosen = random.choice(len(parts), BATCH, p=shares / shares.sum())
        spare = np.maximum(lengths[chosen] - SEQUENCE, 0)
        skipped = (random.uniform(-0.2, 1.2, BATCH).clip(0, 1) * spare).astype(int)
        rows = firsts[chosen] + np.minimum(skipped + steps, lengths[chosen] - 1)
        wanted = labels[rows]
        # A sequence cannot know of what began before it.
        seen = ((skipped == 0) | (STEP_S * steps > BLURRED_S)) & (wanted[..., 2] < STEP_S * (steps + 1))
        wanted[..., 1] *= seen & (skipped + steps < lengths[chosen])
        return inputs[rows] + JITTER * random.standard_normal((BATCH, len(mean)), np.float32), wanted

    first = with_memories(start(sizes_in("pauses.held"), random))
    return named(
        "pauses.held", unscaled(descend(first, held_loss, batch, STEPS, 0.012), mean, scale)
    ) | confidence_of(OPEN_SLOPE, 0, 0)


def with_confidence(cases: list[Case], runs: list[Run]) -> Model:
    """From runs that claimed every candidate. One that lies in a gap of real labels may be either."""
    rows = []
    for case, run in zip(cases, runs, strict=True):
        right = maybe_held(case, run.pauses[:, 0], run.pauses[:, 1])
        table = np.column_stack(
            [
                logit(run.pauses[:, 2]) / OPEN_SLOPE,
                right,
                np.tile([weight_of(case), case.group in FITTED_SETS], (len(right), 1)),
            ]
        )
        rows.append(table if case.holds is not None else table[~right])
    evidence, truth, weights, in_real = np.concatenate(rows).T
    weights = weights * np.where(truth, HELD_WEIGHT, 1)

    def loss(line: Array) -> float:
        return float(
            np.average(np.logaddexp(0, (1 - 2 * truth) * (line[0] * evidence + line[1])), weights=weights)
        )

    slope, shift = minimize(loss, [1, 0]).x
    real = [case for case in cases if case.group in FITTED_SETS]
    allowed = int(FALSE_PER_HOUR * sum(case.duration_s for case in real) / 3600)
    false = np.sort(np.append(evidence[in_real > 0], np.full(allowed + 1, -np.inf)))
    strictest = float(expit(slope * false[-allowed - 1] + shift)) + 1e-3
    return confidence_of(slope, shift, max(LEAST_CONFIDENCE, strictest))
