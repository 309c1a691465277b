"""Small networks, laid out as core/dsp has them, and gradient descent."""

from collections.abc import Callable
from typing import TypeVar

import jax
import jax.numpy as jnp
import numpy as np
import optax

from layout import SHAPES, Array, Model, Random, paths_in

P = TypeVar("P")
Layers = list[tuple[jax.Array, jax.Array]]  # Weights with a row for each input, and biases.


def sizes_in(network: str) -> list[tuple[int, ...]]:
    """The inputs and outputs of each layer under a path of the model."""
    return [SHAPES[path] for path in paths_in(network) if path.endswith(".weights")]


def named(network: str, layers: Layers) -> Model:
    return dict(zip(paths_in(network), (np.array(part) for layer in layers for part in layer), strict=True))


def start(sizes: list[tuple[int, ...]], random: Random) -> Layers:
    layers = [(jnp.array(random.normal(size=(a, b)) / a**0.5), jnp.zeros(b)) for a, b in sizes]
    return [*layers[:-1], (0.1 * layers[-1][0], layers[-1][1])]


def apply(layers: Layers, inputs: jax.Array | Array) -> jax.Array:
    values = jnp.asarray(inputs)
    for weights, biases in layers[:-1]:
        values = jax.nn.relu(values @ weights + biases)
    return values @ layers[-1][0] + layers[-1][1]


def with_memories(layers: Layers) -> Layers:
    """Starts a recurrent network's units with memories from one step to over ten."""
    first, (weights, biases), *rest = layers
    units = len(biases) // 2
    return [first, (weights, biases.at[:units].set(-jnp.linspace(0, 6, units))), *rest]


def apply_recurrent(layers: Layers, inputs: jax.Array) -> jax.Array:
    """`inputs` has an axis each for steps, sequences and inputs."""
    first, (weights, biases), *rest = layers
    seen = jax.nn.relu(inputs @ first[0] + first[1])
    units = len(biases) // 2

    def step(memory: jax.Array, sums: jax.Array) -> tuple[jax.Array, jax.Array]:
        squashed = jax.nn.soft_sign(sums + memory @ weights[-units:])
        memory += (1 + squashed[:, :units]) / 2 * (squashed[:, units:] - memory)
        return memory, memory

    memories = jax.lax.scan(step, jnp.zeros((inputs.shape[1], units)), seen @ weights[:-units] + biases)[1]
    return apply(rest, jnp.concatenate([seen, memories], axis=-1))


def size_of(layers: Layers) -> jax.Array:
    """The sum of the squared weights."""
    return jnp.stack([(weights**2).sum() for weights, _ in layers]).sum()


def unscaled(layers: Layers, mean: Array, scale: Array) -> Layers:
    """Folds the standardising of the inputs into the first layer."""
    weights = layers[0][0] / scale[:, None]
    return [(weights, layers[0][1] - jnp.asarray(mean) @ weights), *layers[1:]]


def descend(
    first: P,
    loss: Callable[..., jax.Array],
    batch: Callable[[], tuple[Array, ...]],
    steps: int,
    pace: float,
    method: Callable[[optax.Schedule], optax.GradientTransformation] = optax.adam,
) -> P:
    schedule = optax.warmup_cosine_decay_schedule(0, pace, 30, steps)
    optimiser = optax.chain(optax.clip_by_global_norm(1), method(schedule))

    @jax.jit
    def step(parameters: P, state: optax.OptState, data: tuple[Array, ...]) -> tuple[P, optax.OptState]:
        changes, state = optimiser.update(jax.grad(loss)(parameters, *data), state, parameters)
        return optax.apply_updates(parameters, changes), state

    parameters, state = first, optimiser.init(first)
    for _ in range(steps):
        parameters, state = step(parameters, state, batch())
    return parameters
