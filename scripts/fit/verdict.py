"""Fits the two networks that turn a window's signs into its rate, its range and its confidence."""

from collections.abc import Callable

import jax
import jax.numpy as jnp
import numpy as np
import optax
from scipy.optimize import minimize

from layout import CONSTANTS, INPUTS, NAMES, Array, Model, Random
from networks import Layers, apply, descend, named, size_of, sizes_in, start, unscaled
from windows import Windows

READINGS = [INPUTS["verdict"].index(f"{name}_rate") for name in ("tracked", "counted", "peaked")]
# The blend sees only how sure its readings are. With the rate or the clues too, it picks badly at rare rates.
BLENDED_BY = np.array(
    [name not in INPUTS["tracker"] and not name.endswith("_rate") for name in INPUTS["verdict"]]
)
WITHIN_2, LOW, HIGH, BREATHLESS = (
    NAMES["doubts"].index(name) for name in ("within_2", "low", "high", "breathless")
)
TOLERANCES = {2: 0.55, 1: 0.1, 3: 0.15, 5: 0.2}  # In breaths/min, with each one's weight.
TAIL = 0.05  # The share of true rates that may lie on either side of a range ...
FITTED_TAIL = 0.037  # ... and of those that it was fitted on, which lie a little closer.
UNANSWERED = 0.006  # The share of real windows that may be taken for holding no breathing.
BATCH, BLEND_STEPS, DOUBT_STEPS = 512, 2500, 3000
RANGE_WEIGHT, DOUBT_DECAY = 3, 1e-3


def blended(layers: Layers, signs: jax.Array | Array, readings: jax.Array | Array) -> jax.Array:
    return (jax.nn.softmax(apply(layers, signs)[:, : len(READINGS)]) * readings).sum(axis=1)


def blend_loss(layers: Layers, signs: jax.Array, readings: jax.Array, truths: jax.Array) -> jax.Array:
    misses = jnp.abs(blended(layers, signs, readings) - truths)
    return (misses + jax.nn.sigmoid(4 * (misses - 2)) + 0.3 * jnp.log(misses + 0.1)).mean() + 1e-4 * size_of(
        layers
    )


def pinball(said: jax.Array, truth: jax.Array) -> jax.Array:
    """Least where `said` is what all but TAIL of the truths lie under."""
    return jnp.maximum((1 - TAIL) * (truth - said), TAIL * (said - truth))


def reach(errors: Array) -> Array:
    return np.arcsinh(errors / CONSTANTS["reach_unit_bpm"])


def doubt_loss(
    layers: Layers, signs: jax.Array, errors: jax.Array, reaches: jax.Array, lifelike: jax.Array
) -> jax.Array:
    """An error is NaN where nobody breathes."""
    said = apply(layers, signs)
    losses: jax.Array = 0.3 * optax.sigmoid_binary_cross_entropy(said[:, BREATHLESS], jnp.isnan(errors))
    for bpm, weight in TOLERANCES.items():
        odds = said[:, NAMES["doubts"].index(f"within_{bpm}")]
        losses += weight * optax.sigmoid_binary_cross_entropy(odds, jnp.abs(errors) <= bpm)
    losses += RANGE_WEIGHT * lifelike * (pinball(said[:, LOW], -reaches) + pinball(said[:, HIGH], reaches))
    return losses.mean() + DOUBT_DECAY * size_of(layers)


def fit_verdict(windows: Windows, random: Random) -> Model:
    mean, scale = windows.signs.mean(axis=0), windows.signs.std(axis=0) + 0.05
    inputs, readings = (windows.signs - mean) / scale, np.exp(windows.signs[:, READINGS])

    def draw(ranks: Array, *tables: Array) -> tuple[Array, ...]:
        chosen = np.searchsorted(ranks[:-1], random.uniform(0, ranks[-1], BATCH))
        return tuple(table[chosen] for table in tables)

    near = np.abs(readings - windows.truths[:, None]).min(axis=1) < 6
    ranks, tables = (
        np.cumsum(windows.shares[near]),
        (inputs[near] * BLENDED_BY, readings[near], windows.truths[near]),
    )
    blend = descend(
        start(sizes_in("verdict.blend"), random), blend_loss, lambda: draw(ranks, *tables), BLEND_STEPS, 0.01
    )

    blend[0] = blend[0][0] * BLENDED_BY[:, None], blend[0][1]
    rates, ranks = np.array(blended(blend, inputs, readings)), np.cumsum(windows.shares)
    errors = windows.truths - rates
    # Breathing that leaves no trace could be at any rate.
    unseen = np.exp(random.uniform(np.log(5), np.log(60), len(rates))).astype(np.float32) - rates
    reaches = reach(np.where(np.isnan(errors), unseen, errors))
    first = start(sizes_in("verdict.doubts"), random)
    doubts = descend(
        first, doubt_loss, lambda: draw(ranks, inputs, errors, reaches, windows.lifelike), DOUBT_STEPS, 0.01
    )
    doubts = calibrated(doubts, inputs[windows.real], errors[windows.real], windows.shares[windows.real])
    return named("verdict.blend", unscaled(blend, mean, scale)) | named(
        "verdict.doubts", unscaled(doubts, mean, scale)
    )


def calibrated(layers: Layers, signs: Array, errors: Array, shares: Array) -> Layers:
    """Scales and shifts the outputs so that they hold for the given windows (Platt scaling)."""
    said, sides = np.array(apply(layers, signs), float), np.where(np.abs(errors) <= 2, -1, 1)
    slopes, shifts = np.ones(said.shape[1]), np.zeros(said.shape[1])

    def fit_line(output: int, losses: Callable[[Array], Array]) -> None:
        def loss(line: Array) -> float:
            return float(np.average(losses(line[0] * said[:, output] + line[1]), weights=shares))

        slopes[output], shifts[output] = minimize(loss, [1, 0.1], method="Nelder-Mead").x

    def beyond(truths: Array) -> Callable[[Array], Array]:
        return lambda ends: np.maximum(truths - ends, 0) + FITTED_TAIL * (ends - truths)

    fit_line(WITHIN_2, lambda odds: np.logaddexp(0, sides * odds))
    fit_line(LOW, beyond(-reach(errors)))
    fit_line(HIGH, beyond(reach(errors)))
    shifts[BREATHLESS] = -max(0, np.quantile(said[:, BREATHLESS], 1 - UNANSWERED))
    return [*layers[:-1], (layers[-1][0] * slopes, layers[-1][1] * slopes + shifts)]
