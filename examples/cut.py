"""Draws docs/cut.png from a file of 'vvof cell -o': python3 cut.py cut.vtk cut.png"""
import sys

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.transforms import Bbox
from mpl_toolkits.mplot3d.art3d import Poly3DCollection

with open(sys.argv[1], encoding="ascii") as file:
    lines = file.read().splitlines()


def section(keyword, skipped=0):
    """The rows of numbers that a keyword's line counts."""
    start = next(n for n, line in enumerate(lines) if line.startswith(keyword))
    rows = lines[start + 1 + skipped :][: int(lines[start].split()[1])]
    return [np.array(row.split(), float) for row in rows]


# y is up.
points = np.array(section("POINTS"))[:, [2, 0, 1]]
polygons = [points[row[1:].astype(int)] for row in section("POLYGONS")]
colours = ["#3b8ec2" if is_cut[0] else "#d9d5cc" for is_cut in section("CELL_DATA", 2)]

axes = plt.figure(figsize=(5, 5)).add_subplot(projection="3d", proj_type="ortho")
axes.add_collection3d(Poly3DCollection(polygons, facecolors=colours, edgecolors="#1f2933", linewidths=0.5))
axes.auto_scale_xyz(*points.T)
axes.set_box_aspect(np.ptp(points, axis=0))
axes.view_init(elev=25, azim=-55)
axes.set_axis_off()
plt.savefig(sys.argv[2], dpi=200, bbox_inches=Bbox([[1.6, 1.7], [3.7, 3.6]]))
