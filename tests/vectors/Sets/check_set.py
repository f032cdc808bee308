"""Recomputes a vector set from its documented format alone, in Python's integers and NumPy. Prints the words checked."""
import hashlib
import json
import math
import re
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np

Pair = tuple[Fraction, Fraction]
folder = Path(sys.argv[1])
manifest = json.loads((folder / "manifest.json").read_text())
design = json.loads((folder / "design.json").read_text())
formats, shape = manifest["formats"], manifest["shape"]
reach, terminals, antennas = shape["reach"], shape["terminals"], shape["antennas"]


def words(path: str, bits: int) -> list[int]:
    text = (folder / path).read_bytes()
    assert re.fullmatch(b"([0-9a-f]{%d}\n)+" % math.ceil(bits / 4), text), path
    values = [int(line, 16) for line in text.split()]
    assert max(values) < 2**bits, path
    return values


def lsb(name: str) -> Fraction:
    return Fraction(2) ** -formats[name]["fraction"]


def pairs(path: str, name: str) -> list[Pair]:
    size = 2 ** formats[name]["width"]
    parts = [[(part + size // 2) % size - size // 2 for part in divmod(word, size)] for word in words(path, 2 * formats[name]["width"])]
    return [(real * lsb(name), imaginary * lsb(name)) for real, imaginary in parts]


def q(name: str, value: Fraction | float) -> Fraction:
    assert (formats[name]["rounding"], formats[name]["overflow"]) == ("half-even", "saturate")
    size = 2 ** formats[name]["width"]
    low = -size // 2 if formats[name]["signed"] else 0
    return min(max(round(Fraction(value) / lsb(name)), low), low + size - 1) * lsb(name)


def dot(name: str, terms: list[tuple[Pair, Pair]]) -> Pair:
    return q(name, sum(a[0] * b[0] - a[1] * b[1] for a, b in terms)), q(name, sum(a[0] * b[1] + a[1] * b[0] for a, b in terms))


def check_golden(case: str, symbols: list[Pair]) -> None:
    bits, codes = np.array(design["analog"]["bits"]), np.array(design["analog"]["codes"])
    v = np.where(bits > 0, np.exp(2j * np.pi * (codes + 0.5) / 2.0**bits), 0)
    w = np.array(design["digital"]) @ [1, 1j]
    beta1, beta3 = (complex(*design["scenario"]["amplifier"][key]) for key in ("beta1", "beta3"))
    u = np.array([complex(*symbol) for symbol in symbols]).reshape(-1, terminals) @ (v @ w).T
    for name, expected in (("antenna", u), ("output", (beta1 + beta3 * abs(u) ** 2) * u)):
        golden = np.load(folder / case / f"{name}.ref.npy")
        assert golden.dtype == np.complex128 and golden.shape == expected.shape
        np.testing.assert_allclose(golden, expected, rtol=0, atol=1e-13 * abs(expected).max())


def check_case(case: str, samples: int) -> int:
    codes = words(f"{case}/phase_codes.mem", shape["high_bits"])
    selects = words(f"{case}/switch_selects.mem", max(1, (reach - 1).bit_length()))
    symbols, weights, (beta1,), (beta3,) = (pairs(f"{case}/{name}.mem", name) for name in ("symbol", "weight", "beta1", "beta3"))
    assert len(symbols) == samples * terminals
    made: dict[str, list[Pair]] = {"chain": [], "antenna": [], "gain": [], "output": []}
    powers: list[Fraction] = []
    for sample in range(samples):
        terms: list[list[tuple[Pair, Pair]]] = [[] for _ in range(antennas)]
        for chain in range(shape["rf_chains"]):
            z = dot("chain", list(zip(weights[chain * terminals : (chain + 1) * terminals], symbols[sample * terminals :])))
            made["chain"].append(z)
            for slot in range(reach):
                rotor = rotors["high" if slot < shape["high_count"] else "low"][codes[chain * reach + slot]]
                terms[chain * reach % antennas + selects[chain * reach + slot]].append((rotor, z))
        for u in (dot("antenna", row) for row in terms):
            p = q("power", u[0] ** 2 + u[1] ** 2)
            g = q("gain", beta1[0] + beta3[0] * p), q("gain", beta1[1] + beta3[1] * p)
            powers.append(p)
            for name, value in (("antenna", u), ("gain", g), ("output", dot("output", [(g, u)]))):
                made[name].append(value)
    assert powers == [word * lsb("power") for word in words(f"{case}/power.mem", formats["power"]["width"])], case
    for name, values in made.items():
        assert values == pairs(f"{case}/{name}.mem", name), (case, name)
    if case.startswith("design"):
        assert weights == [(q("weight", real), q("weight", imaginary)) for row in design["digital"] for real, imaginary in row]
        check_golden(case, symbols)
    return len(powers)


stored = {path.relative_to(folder).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest() for path in folder.rglob("*") if path.is_file()}
del stored["manifest.json"]
assert stored == manifest["files"]
rotors = {group: pairs(f"rotor_{group}.mem", "rotor") for group in ("high", "low")}
for group, table in rotors.items():
    angles = [2 * math.pi * (code + 0.5) / 2 ** shape[f"{group}_bits"] for code in range(2 ** shape[f"{group}_bits"])]
    assert table == [(q("rotor", math.cos(angle)), q("rotor", math.sin(angle))) for angle in angles]
print(sum(check_case(case["name"], case["samples"]) for case in manifest["cases"]))
