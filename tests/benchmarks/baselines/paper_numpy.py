#!/usr/bin/python3
"""Algorithms 1 and 2 in plain NumPy for the paper preset, fully connected: the baseline of the solvers' speed.

Each line of input is a JSON list of the terminals' [x, y] space angles. Each line of output is that design's
energy efficiency in bit/J and the CPU seconds it took. It shares no code with the C#.
"""

import json
import os
import sys
import time
from typing import NamedTuple

# One thread, like the solver that it is compared with. The BLAS reads this as it loads.
os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np  # noqa: E402
from numpy.typing import NDArray  # noqa: E402

Matrix = NDArray[np.complex128]
Reals = NDArray[np.float64]

SIDE, CHAINS, HIGH_BITS, LOW_BITS = 12, 9, 4, 2
ANTENNAS = SIDE * SIDE
BANDWIDTH, BUDGET, STATIC_POWER = 0.25e9, 10**2.2, 23.983
BETA1, BETA3, DRIVE_LIMIT = 2.96, 0.1418 * np.exp(-2.816j), 3.919
CONSUMPTION = np.sqrt(10**0.6 / 1000) / 0.3
CHANNEL_GAIN = 10**0.6 * ANTENNAS * (299_792_458 / (4 * np.pi * 11.45e9 * 1e6)) ** 2
NOISE = 1.38e-23 * BANDWIDTH * 300
RADIATED = np.polynomial.Polynomial([0, BETA1**2, 4 * BETA1 * BETA3.real, 6 * abs(BETA3) ** 2])
SWEEPS_PER_SHIFTER = 5


class State(NamedTuple):
    """What a precoder does, with the noise power as the unit at the terminals."""

    covariance: Matrix
    gain: Matrix
    coupling: Matrix
    signal: Reals
    disturbance: Reals
    rate: float
    power: float


def channel(angles: list[list[float]]) -> Matrix:
    steps = -1j * np.pi * np.arange(SIDE)
    beams = [np.kron(np.exp(steps * x), np.exp(steps * y)) for x, y in angles]
    return np.sqrt(CHANNEL_GAIN / NOISE / ANTENNAS) * np.array(beams).T


def inputs(b: Matrix) -> Reals:
    return np.sum(abs(b) ** 2, axis=1)


def consumed(drive: Reals) -> float:
    return CONSUMPTION * np.sqrt(RADIATED(drive)).sum()


def scaled(b: Matrix, target: float, ceiling: float) -> Matrix:
    """The largest multiple of b, up to a ceiling, within a consumption and the drive limit."""
    drive = inputs(b)
    low, high = 0.0, min(ceiling, np.sqrt(DRIVE_LIMIT / drive.max()))
    if consumed(high**2 * drive) <= target:
        return high * b
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if consumed(middle**2 * drive) <= target else (low, middle)
    return low * b


def evaluate(h: Matrix, b: Matrix) -> State:
    u = b @ b.conj().T
    drive = u.diagonal().real
    gain = BETA1 + 2 * BETA3 * drive[:, None]
    coupling = h.conj().T @ (gain * b)
    distortion = 2 * abs(BETA3) ** 2 * np.sum(h.conj() * ((abs(u) ** 2 * u) @ h), axis=0).real
    heard = abs(coupling) ** 2
    signal = heard.diagonal()
    disturbance = heard.sum(axis=1) - signal + distortion + 1
    return State(u, gain, coupling, signal, disturbance, np.log1p(signal / disturbance).sum(), consumed(drive) + STATIC_POWER)


def gradient(h: Matrix, b: Matrix, state: State, eta: float) -> Matrix:
    """The derivative of rate - eta * power with respect to the conjugate of b."""
    by_signal = 1 / (state.signal + state.disturbance)
    by_disturbance = by_signal - 1 / state.disturbance
    by_amplified = h @ (state.coupling * np.where(np.eye(len(by_signal)), by_signal[:, None], by_disturbance[:, None]))
    u, drive = state.covariance, inputs(b)
    by_drive = 4 * (BETA3 * np.sum(by_amplified.conj() * b, axis=1)).real
    by_drive -= eta * CONSUMPTION * RADIATED.deriv()(drive) / (2 * np.sqrt(np.maximum(RADIATED(drive), 1e-300)))
    m = (h * by_disturbance) @ h.conj().T
    by_distortion = 2 * abs(BETA3) ** 2 * (2 * m * abs(u) ** 2 + m.conj() * u * u) @ b
    return state.gain.conj() * by_amplified + by_drive[:, None] * b + by_distortion


def algorithm_1(h: Matrix) -> Matrix:
    b = scaled(h, BUDGET, np.inf)
    state, eta = evaluate(h, b), 0.0
    for _ in range(60):
        size = None
        for _ in range(20):
            direction = gradient(h, b, state, eta)
            size = 2 * size if size else 0.1 * np.linalg.norm(b) / np.linalg.norm(direction)
            for _ in range(20):
                trial = b + size * direction
                trial = scaled(trial / np.sqrt(np.maximum(1, inputs(trial) / DRIVE_LIMIT))[:, None], BUDGET, 1)
                reached = evaluate(h, trial)
                rise = reached.rate - state.rate - eta * (reached.power - state.power)
                if rise >= 1e-4 * np.linalg.norm(trial - b) ** 2 / size:
                    b, state = trial, reached
                    break
                size /= 4
            if rise <= 1e-6 * state.rate:
                break
        previous, eta = eta, state.rate / state.power
        if eta - previous <= 1e-4 * eta:
            break
    return b


def least_squares(b: Matrix, v: Matrix) -> Matrix:
    adjoint = v.conj().T
    return np.linalg.solve(adjoint @ v, adjoint @ b)


def sweep(b: Matrix, v: Matrix, free: NDArray[np.bool_]) -> Matrix:
    w = least_squares(b, v)
    s = w @ w.conj().T
    pull = b @ w.conj().T - v @ (s - np.linalg.eigvalsh(s)[-1] * np.eye(CHAINS))
    return np.where(free, pull / abs(pull), v)


def algorithm_2(b: Matrix) -> Matrix:
    v, free = np.exp(1j * np.angle(b)), np.ones((ANTENNAS, CHAINS), dtype=bool)
    for _ in range(100):
        v = sweep(b, v, free)
    for bits in (LOW_BITS, HIGH_BITS):
        step = 2 * np.pi / 2**bits
        for chain in range(CHAINS):
            for _ in range(ANTENNAS // 2):
                phases = np.angle(v[:, chain])
                nearest = (np.floor(phases / step) + 0.5) * step
                antenna = np.argmin(np.where(free[:, chain], abs(phases - nearest), np.inf))
                v[antenna, chain], free[antenna, chain] = np.exp(1j * nearest[antenna]), False
                for _ in range(SWEEPS_PER_SHIFTER):
                    v = sweep(b, v, free)
    return scaled(v @ least_squares(b, v), consumed(inputs(b)), np.inf)


def main() -> None:
    for line in sys.stdin:
        start = time.process_time()
        h = channel(json.loads(line))
        state = evaluate(h, algorithm_2(algorithm_1(h)))
        print(BANDWIDTH * state.rate / np.log(2) / state.power, time.process_time() - start, flush=True)


if __name__ == "__main__":
    main()
