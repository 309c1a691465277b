"""Fits the evidence network and the tracker's step sizes, together, through the tracker itself."""

import jax
import jax.numpy as jnp
import numpy as np

from case import Case
from engine import Run
from layout import BINS, INPUTS, NAMES, SHAPES, Array, Model, Random, bin_of
from networks import Layers, apply, descend, size_of, sizes_in, start, unscaled

CLUES = len(NAMES["clues"])
FIRST_UNITS, SECOND_UNITS = sizes_in("tracker.evidence.second")[0]
SIZES = [(len(INPUTS["tracker"]), FIRST_UNITS), (FIRST_UNITS, SECOND_UNITS), (SECOND_UNITS, 1)]
STRETCH_FRAMES, STRETCHES = 16, 40
DISTANCES = np.abs(np.arange(BINS)[:, None] - np.arange(BINS))


def tracker_of(arrays: list[Array], odds: Array) -> Model:
    """From weights and biases. The last bias is the same for every rate, so the engine has none."""
    weights, *rest, _ = arrays
    paths = [path for path in SHAPES if path.startswith("tracker.")]
    parts = zip(paths, [weights[:CLUES], weights[CLUES:], *rest, odds], strict=True)
    return {path: values.reshape(SHAPES[path]) for path, values in parts}


def plain_tracker() -> Model:
    """Where fitting starts: it follows the power in the best mix and in the QRS series."""
    first, second, last = (np.zeros(size) for size in SIZES)
    for name, gain in {"best_mix": 0.9, "second_mix": 0.2, "qrs_mean": 0.9}.items():
        first[NAMES["clues"].index(name), 0] = gain
    second[0, 0] = last[0, 0] = 1
    arrays = [first, np.full(FIRST_UNITS, 10.0), second, np.zeros(SECOND_UNITS), last, np.zeros(1)]
    return tracker_of(arrays, np.exp(-np.arange(BINS) / 0.9) + 5e-4)


def step_odds(steps: jax.Array) -> jax.Array:
    """A small drift, a larger change, and a jump to anywhere."""
    near, far, far_share, jump = jnp.exp(steps)
    return jnp.exp(-jnp.arange(BINS) / near) + far_share * jnp.exp(-jnp.arange(BINS) / far) + jump


def unit(belief: jax.Array) -> jax.Array:
    return belief / belief.sum(axis=-1, keepdims=True)


def priors(likelihoods: jax.Array, moves: jax.Array, reverse: bool) -> jax.Array:
    def sweep(prior: jax.Array, likelihood: jax.Array) -> tuple[jax.Array, jax.Array]:
        return unit(prior * likelihood) @ moves, prior

    return jax.lax.scan(sweep, jnp.ones_like(likelihoods[0]), likelihoods, reverse=reverse)[1]


def tracking_loss(evidence: jax.Array, steps: jax.Array, bins: jax.Array) -> jax.Array:
    """The cross-entropy of the tracker's beliefs, as rate::RateTracker forms them. Frames come first."""
    targets = jnp.nan_to_num(jax.nn.softmax(-2 * (jnp.arange(BINS) - bins[..., None]) ** 2))
    likelihoods = jax.nn.softmax(evidence) + 1e-10
    moves = unit(step_odds(steps)[DISTANCES])
    belief = priors(likelihoods, moves, False) * likelihoods

    def surprise(of: jax.Array) -> jax.Array:
        return -(targets * jnp.log(unit(of) + 1e-4)).sum(axis=-1).mean()

    return surprise(belief * priors(likelihoods, moves.T, True)) + 0.3 * surprise(belief)


def fit_tracker(cases: list[Case], runs: list[Run], shares: Array, steps: int, random: Random) -> Model:
    """Draws stretches of frames from the recordings, each by its share."""
    frames = [run.evidence["frames"] for run in runs]
    rates = [case.frame_rates(len(rows)) for case, rows in zip(cases, frames, strict=True)]
    shares = shares * [len(rows) >= STRETCH_FRAMES for rows in frames]
    sample = np.concatenate([rows[::25] for rows in frames]).astype(np.float32)
    parts = sample[:, : CLUES * BINS].reshape(-1, CLUES, BINS), sample[:, CLUES * BINS :, None]
    mean = np.concatenate([np.nanmean(part, axis=(0, 2)) for part in parts])
    scale = np.concatenate([np.nanstd(part, axis=(0, 2)) for part in parts]) + 0.05
    ranks, bins = np.cumsum(shares) / shares.sum(), [bin_of(row).astype(np.float32) for row in rates]

    def batch() -> tuple[Array, ...]:
        chosen = np.searchsorted(ranks[:-1], random.uniform(size=STRETCHES))
        # The first frames of a recording matter most to a short one, so they are drawn more often.
        firsts = [max(0, int(random.uniform(-0.1, 1) * (len(frames[i]) - STRETCH_FRAMES))) for i in chosen]
        cuts = [(i, slice(first, first + STRETCH_FRAMES)) for i, first in zip(chosen, firsts, strict=True)]
        return tuple(np.stack([table[i][cut] for i, cut in cuts], axis=1) for table in (frames, bins))

    def loss(parameters: tuple[Layers, jax.Array], rows: jax.Array, targets: jax.Array) -> jax.Array:
        layers, present = unscaled(parameters[0], mean, scale), ~jnp.isnan(rows[..., :1])
        known = jnp.nan_to_num(rows.astype(jnp.float32))
        weights, biases = layers[0]
        per_rate = known[..., : CLUES * BINS].reshape(*rows.shape[:2], CLUES, BINS).swapaxes(2, 3)
        shared = known[..., CLUES * BINS :] @ weights[CLUES:] + biases
        evidence = apply(layers[1:], jax.nn.relu(per_rate @ weights[:CLUES] + shared[..., None, :]))[..., 0]
        return tracking_loss(evidence * present, parameters[1], targets) + 2e-4 * size_of(parameters[0])

    first = start(list(SIZES), random), jnp.log(jnp.array([0.6, 3, 0.02, 3e-4]))
    layers, fitted_steps = descend(first, loss, batch, steps, 0.015)
    return tracker_of(
        [np.array(part) for layer in unscaled(layers, mean, scale) for part in layer],
        np.array(step_odds(fitted_steps)),
    )
