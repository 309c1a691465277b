"""The two networks of rate::Model, and how each is fitted."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import jax
import jax.numpy as jnp
import numpy as np
import optax
from scipy.optimize import minimize

from engine import BINS, CLUES, CONFIDENCE_UNITS, EVIDENCE_UNITS, SIGNS, bin_of

Parameters = dict[str, jax.Array]
STRETCH_FRAMES = 20
DISTANCES = np.abs(np.arange(BINS)[:, None] - np.arange(BINS))


@dataclass
class Network:
    """Laid out as rate::Network."""

    weights: np.ndarray
    biases: np.ndarray
    gains: np.ndarray
    offset: float

    def flat(self) -> np.ndarray:
        return np.concatenate([self.weights.ravel(), self.biases, self.gains, [self.offset]])

    def __call__(self, inputs: np.ndarray) -> np.ndarray:
        return np.maximum(inputs @ self.weights.T + self.biases, 0) @ self.gains + self.offset


@dataclass
class Model:
    evidence: Network
    step_odds: np.ndarray
    confidence: Network
    reliable_from: float = 1

    def flat(self) -> np.ndarray:
        parts = [self.evidence.flat(), self.step_odds, self.confidence.flat(), [self.reliable_from]]
        return np.concatenate(parts).astype(np.float32)


def blank(inputs: int, units: int) -> Network:
    return Network(np.zeros((units, inputs)), np.zeros(units), np.zeros(units), 0)


def plain_model() -> Model:
    """Where fitting starts: it follows the power in the best mix and in the QRS series."""
    evidence = blank(CLUES, EVIDENCE_UNITS)
    evidence.weights[0, :3], evidence.biases[0], evidence.gains[0] = (0.9, 0.2, 0.9), 10, 1
    return Model(evidence, np.exp(-np.arange(BINS) / 0.9) + 5e-4, blank(SIGNS, CONFIDENCE_UNITS))


def start(inputs: int, units: int) -> Parameters:
    random = np.random.default_rng(0)
    weights, gains = random.normal(size=(units, inputs)) / inputs**0.5, random.normal(size=units) * 0.1
    return {"weights": jnp.array(weights), "biases": jnp.zeros(units), "gains": jnp.array(gains), "offset": jnp.zeros(())}


def apply(p: Parameters, inputs: jax.Array) -> jax.Array:
    return jax.nn.relu(inputs @ p["weights"].T + p["biases"]) @ p["gains"] + p["offset"]


def unscaled(p: Parameters, mean: np.ndarray, scale: np.ndarray) -> Network:
    """Folds the standardising of the inputs into the first layer."""
    weights = np.array(p["weights"]) / scale
    return Network(weights, np.array(p["biases"]) - weights @ mean, np.array(p["gains"]), float(p["offset"]))


def descend(p: Parameters, loss: Callable[..., jax.Array], batch: Callable[[], tuple], steps: int, decay: float) -> Parameters:
    optimiser = optax.chain(optax.clip_by_global_norm(1), optax.adam(optax.cosine_decay_schedule(0.02, steps)))

    @jax.jit
    def step(p: Parameters, state: optax.OptState, data: tuple) -> tuple[Parameters, optax.OptState]:
        penalised = lambda p: loss(p, *data) + decay * ((p["weights"] ** 2).sum() + (p["gains"] ** 2).sum())
        changes, state = optimiser.update(jax.grad(penalised)(p), state)
        return optax.apply_updates(p, changes), state

    state = optimiser.init(p)
    for _ in range(steps):
        p, state = step(p, state, batch())
    return p


def step_odds(p: Parameters) -> jax.Array:
    """A small drift, a larger change, and a jump to anywhere."""
    near, far, far_share, jump = jnp.exp(p["steps"])
    return jnp.exp(-jnp.arange(BINS) / near) + far_share * jnp.exp(-jnp.arange(BINS) / far) + jump


def tracking_loss(p: Parameters, clues: jax.Array, present: jax.Array, targets: jax.Array) -> jax.Array:
    """The cross-entropy of the tracker's beliefs, as rate::RateTracker forms them. Frames come first."""
    likelihoods = jax.nn.softmax(apply(p, clues) * present[..., None]) + 1e-10
    steps = step_odds(p)[DISTANCES]
    steps /= steps.sum(axis=1, keepdims=True)
    unit = lambda belief: belief / belief.sum(axis=-1, keepdims=True)
    sweep = lambda moves: lambda prior, likelihood: (unit(prior * likelihood) @ moves, prior)
    earlier = jax.lax.scan(sweep(steps), jnp.ones_like(likelihoods[0]), likelihoods)[1]
    later = jax.lax.scan(sweep(steps.T), jnp.ones_like(likelihoods[0]), likelihoods, reverse=True)[1]
    surprise = lambda belief: -(targets * jnp.log(unit(belief) + 1e-4)).sum(axis=-1).mean()
    return surprise(earlier * likelihoods * later) + 0.3 * surprise(earlier * likelihoods)


def fit_evidence(clues: list[np.ndarray], rates: list[np.ndarray], shares: np.ndarray, steps: int) -> tuple[Network, np.ndarray]:
    """Draws stretches of frames from the recordings, each by its share."""
    random = np.random.default_rng(0)
    sample = np.concatenate([c[::9] for c in clues]).astype(np.float32)
    mean, scale = np.nanmean(sample, axis=(0, 2)), np.nanstd(sample, axis=(0, 2)) + 0.05

    def batch() -> tuple[np.ndarray, ...]:
        chosen = random.choice(len(clues), 32, p=shares / shares.sum())
        firsts = [random.integers(len(clues[i]) - STRETCH_FRAMES) for i in chosen]
        cut = lambda arrays: np.stack([arrays[i][at : at + STRETCH_FRAMES] for i, at in zip(chosen, firsts)], axis=1)
        return cut(clues), bin_of(cut(rates)).astype(np.float32)

    def loss(p: Parameters, frames: jax.Array, bins: jax.Array) -> jax.Array:
        present = ~jnp.isnan(frames[:, :, 0, 0])
        inputs = jnp.nan_to_num((frames.astype(jnp.float32).swapaxes(2, 3) - mean) / scale)
        targets = jnp.nan_to_num(jax.nn.softmax(-2 * (jnp.arange(BINS) - bins[..., None]) ** 2))
        return tracking_loss(p, inputs, present, targets)

    p = descend(start(CLUES, EVIDENCE_UNITS) | {"steps": jnp.log(jnp.array([0.6, 3, 0.02, 3e-4]))}, loss, batch, steps, 6e-4)
    return unscaled(p, mean, scale), np.array(step_odds(p))


def fit_confidence(signs: np.ndarray, right: np.ndarray, shares: np.ndarray) -> Network:
    random = np.random.default_rng(0)
    mean, scale = signs.mean(axis=0), signs.std(axis=0) + 0.05
    inputs, ranks = (signs - mean) / scale, np.cumsum(shares) / shares.sum()

    def batch() -> tuple[np.ndarray, ...]:
        chosen = np.searchsorted(ranks[:-1], random.uniform(size=1024))
        return inputs[chosen], right[chosen].astype(np.float32)

    loss = lambda p, x, y: optax.sigmoid_binary_cross_entropy(apply(p, x), y).mean()
    return unscaled(descend(start(SIGNS, CONFIDENCE_UNITS), loss, batch, 2500, 1.5e-3), mean, scale)


def calibrated(network: Network, signs: np.ndarray, right: np.ndarray) -> Network:
    """Scales and shifts the log odds so that they hold for the given windows (Platt scaling)."""
    odds = network(signs)
    loss = lambda line: np.logaddexp(0, np.where(right, -1, 1) * (line[0] * odds + line[1])).mean()
    slope, shift = minimize(loss, [1, 0]).x
    return replace(network, gains=slope * network.gains, offset=slope * network.offset + shift)
