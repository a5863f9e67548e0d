"""Writes bridge-force.csv: the exact force on the spheres of bridge.toml. Needs NumPy and SciPy.

The Young-Laplace equation is integrated from the neck, of radius a, to the sphere. The pressure p
then gives the force 2 pi a - pi a^2 p.
"""
import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import fsolve

VOLUME, ANGLE = 0.5, np.radians(20)


def misses(unknowns, gap):
    neck, pressure, length = unknowns

    def slopes(_, state):  # tilt is the tangent's angle from the axis, outward
        r, _, tilt, _ = state
        return np.sin(tilt), np.cos(tilt), np.cos(tilt) / r - pressure, np.pi * r * r * np.cos(tilt)

    r, y, tilt, swept = solve_ivp(slopes, (0, length), (neck, 0, 0, 0), rtol=1e-11, atol=1e-13).y[:, -1]
    depth = y - gap / 2
    wetted = np.arctan2(r, 1 - depth)
    cap = np.pi * depth**2 * (1 - depth / 3)
    return np.hypot(r, 1 - depth) - 1, np.pi / 2 - tilt - wetted - ANGLE, 2 * (swept - cap) - VOLUME


guess = 0.65, -0.5, 0.3
with open("bridge-force.csv", "w") as file:
    print("solid[1].center[1],solids.lower.force[1],pressure", file=file)
    for gap in np.arange(4, 49) / 80:
        guess = neck, pressure, _ = fsolve(misses, guess, args=gap, xtol=1e-11)
        assert max(map(abs, misses(guess, gap))) < 1e-9
        print(f"{gap:g},{2 * np.pi * neck - np.pi * neck**2 * pressure:.7f},{pressure:.7f}", file=file)
