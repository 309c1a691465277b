"""Fits the network that decodes the breathing breath by breath."""

import jax
import jax.numpy as jnp
import numpy as np
import optax

from case import Case, cycles_at
from engine import Run
from layout import CONSTANTS, INPUTS, WAVE_HZ, Array, Model, Random, facts
from networks import Layers, descend, named, size_of, sizes_in, start, unscaled
from weights import COARSE_STEP

STRIDE, DELAY = int(CONSTANTS["breath_stride"]), int(CONSTANTS["breath_delay"])
DILATIONS = [int(dilation) for (dilation,) in facts("dilation").values()]
NAMES = INPUTS["breaths"]
STEPS = {"ecg": 20000, "intervals": 5000}  # Beat intervals show too little to gain from more.
STRETCHES, STRETCH = 32, 60 * WAVE_HZ
# Each of these is scaled at random for a whole stretch, so that the network leans on no one view.
VIEWS = np.isin(NAMES, ["plain", "shape", "interval", "slow_waves", "baseline", "muscle"])
LEVELS = np.isin(NAMES, ["rest", "loudness", "tracked_doubt"])  # And these are shifted.
# In this share of the stretches, time runs at a new speed every 3 s, which makes even breathing uneven. Their
# guide would still know the even breaths, and is left out.
WARPED_SHARE, WARP_SAMPLES = 0.4, 3 * WAVE_HZ
GUIDE = np.array([name.startswith("guide") for name in NAMES])
IN_PHASE = 0.5  # The least cosine between the mix and the labels, for these to say where a breath peaks.
PEAK_WEIGHT, DECAY = 3, 3e-5


def cycles_of(case: Case, samples: Array) -> tuple[Array, float]:
    """The labelled cycles at each sample, and how well the mix follows them.

    A mix may be upside down, and a monitor delays its labels. They are then moved to the mix's own peaks.
    """
    times_s, marks = np.arange(len(samples)) / WAVE_HZ, case.breaths[0]
    known = ~np.isnan(case.rates_at(np.clip(times_s, marks[0] + 3, marks[-1] - 3))) & (
        times_s <= case.duration_s
    )
    cycles, mix = (
        np.where(known, cycles_at(times_s, marks), np.nan),
        samples[:, NAMES.index("mix")].astype(float),
    )
    phasor = np.nansum(mix * np.exp(-2j * np.pi * cycles))
    shift = 0 if phasor.real > IN_PHASE * abs(phasor) else np.angle(phasor) / (2 * np.pi)
    return (cycles + shift).astype(np.float32), abs(phasor) / (np.abs(mix[known]).sum() + 1e-6)


def decode(layers: Layers, inputs: jax.Array) -> jax.Array:
    """As rate::BreathDecoder. From an axis each for stretches, samples and inputs, to the outputs' first."""
    entry, *blocks, last = layers
    stretches, samples, _ = inputs.shape
    values = jax.nn.relu(inputs.reshape(stretches, samples // STRIDE, -1) @ entry[0] + entry[1])
    for (weights, biases), dilation in zip(blocks, DILATIONS, strict=True):
        past = jnp.pad(values, ((0, 0), (2 * dilation, 0), (0, 0)))
        seen = jnp.concatenate([past[:, : -2 * dilation], past[:, dilation:-dilation], values], axis=-1)
        values += jax.nn.relu(seen @ weights + biases)
    outputs = (values @ last[0] + last[1]).reshape(stretches, samples // STRIDE, -1, STRIDE)
    return jnp.moveaxis(outputs, 2, 0).reshape(-1, stretches, samples)


def phase_loss(cosine: jax.Array, sine: jax.Array, cycles: jax.Array, weights: jax.Array) -> jax.Array:
    """The squared error, half of it after the steady shift of phase that fits each stretch best."""
    wanted_cosine, wanted_sine = weights * jnp.cos(2 * np.pi * cycles), weights * jnp.sin(2 * np.pi * cycles)
    along = (cosine * wanted_cosine + sine * wanted_sine).sum(axis=1)
    across = (sine * wanted_cosine - cosine * wanted_sine).sum(axis=1)
    match = along + jnp.sqrt(along**2 + across**2 + 1e-6)
    return (((cosine**2 + sine**2 + 1) * weights).sum() - match.sum()) / weights.size


def breath_loss(outputs: jax.Array, cycles: jax.Array, rates_hz: jax.Array) -> jax.Array:
    cosine, sine, odds = outputs
    known = ~jnp.isnan(cycles + rates_hz)
    cycles, rates_hz = jnp.nan_to_num(cycles), jnp.clip(jnp.nan_to_num(rates_hz), 0.03, 1.7)
    # A short breath counts as much as a long one.
    weights = known * rates_hz * (known.sum(axis=1) / ((known * rates_hz).sum(axis=1) + 0.1))[:, None]
    from_peak_s, width_s = (cycles - jnp.round(cycles)) / rates_hz, jnp.clip(0.13 / rates_hz, 0.2, 0.45)
    misses: jax.Array = optax.sigmoid_binary_cross_entropy(odds, jnp.exp(-0.5 * (from_peak_s / width_s) ** 2))
    return phase_loss(cosine, sine, cycles, weights) + PEAK_WEIGHT * (known * misses).mean()


def coarse(model: Model) -> Model:
    """Most of the engine's weights are this network's, and every page loads them."""
    return {path: np.round(values / COARSE_STEP) * COARSE_STEP for path, values in model.items()}


def fit_breaths(cases: list[Case], runs: list[Run], shares: Array, steps: int, random: Random) -> Model:
    samples = [run.evidence["samples"] for run in runs]
    labels, agreements = zip(*map(cycles_of, cases, samples), strict=True)
    lengths = np.array([len(rows) for rows in samples])
    firsts, ranks = np.cumsum(lengths) - lengths, np.cumsum(shares * agreements)
    table = np.column_stack([np.concatenate(samples), np.concatenate(labels)])
    mean, scale = table[::7, :-1].mean(axis=0, dtype=float), table[::7, :-1].std(axis=0, dtype=float) + 0.05

    def batch() -> tuple[Array, ...]:
        chosen = np.searchsorted(ranks[:-1], random.uniform(0, ranks[-1], STRETCHES))
        skipped = random.uniform(-0.1, 1.05, STRETCHES).clip(0, 1) * np.maximum(lengths[chosen] - STRETCH, 0)
        warp = random.uniform(0.1, 0.4, (STRETCHES, 1)) * (random.uniform(size=(STRETCHES, 1)) < WARPED_SHARE)
        speeds = np.exp(warp * random.normal(size=(STRETCHES, STRETCH // WARP_SAMPLES))).repeat(
            WARP_SAMPLES, axis=1
        )
        places = np.floor(skipped[:, None]) + np.cumsum(speeds, axis=1) - speeds[:, :1]
        rows = firsts[chosen, None] + places.astype(int)
        before, after = (table.take(rows + step, axis=0, mode="clip") for step in (0, 1))
        before[places >= lengths[chosen, None] - 1, -1] = np.nan
        return before, after, places % 1, speeds, warp, random.normal(size=(STRETCHES, 1, len(NAMES)))

    def loss(layers: Layers, *data: jax.Array) -> jax.Array:
        before, after, share, speeds, warp, jitter = data
        rows, rates_hz = (
            before + share[..., None] * (after - before),
            (after - before)[..., -1] * speeds * WAVE_HZ,
        )
        seen = (
            rows[..., :-1] * jnp.exp(0.3 * jitter * VIEWS) * (1 - (warp[..., None] > 0) * GUIDE)
            + 0.2 * jitter * LEVELS
        )
        outputs = decode(layers, (seen - mean) / scale)[..., DELAY:]
        return breath_loss(outputs, rows[:, :-DELAY, -1], rates_hz[:, :-DELAY]) + DECAY * size_of(layers)

    # Muon takes this network as far as Adam does in a fraction of the steps.
    layers = descend(start(sizes_in("breaths"), random), loss, batch, steps, 0.01, optax.contrib.muon)
    return coarse(named("breaths", unscaled(layers, np.tile(mean, STRIDE), np.tile(scale, STRIDE))))
