"""Draws docs/jet.png from a run of breaking-jet: python3 jet.py results/breaking-jet jet.png"""
import glob
import sys

import h5py
import matplotlib.pyplot as plt
import numpy as np

with h5py.File(max(glob.glob(sys.argv[1] + "/fields/*.h5"))) as snapshot:
    # The axis is y; turn it to lie along the page, and add the mirror half.
    fraction, speed = (np.vstack([a.T[::-1], a.T]) for a in (snapshot["fraction"][:], snapshot["velocity"][..., 1]))

figure = plt.figure(figsize=(10, 1.25), dpi=110)
axes = figure.add_axes([0, 0, 1, 1])
axes.imshow(np.where(fraction > 0, speed, 4), cmap="Blues", vmin=2, vmax=5.5, interpolation="bilinear")
axes.contourf(fraction, [-1, 0.5], colors="white")
axes.contour(fraction, [0.5], colors="#1b5e9b", linewidths=1)
axes.set(xlim=(0, fraction.shape[1] - 1), ylim=(0, fraction.shape[0] - 1))
axes.axis("off")
figure.savefig(sys.argv[2])
