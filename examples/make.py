"""Writes the sample inputs of the manual into the current folder. Needs NumPy, Pillow and h5py."""
import h5py
import numpy as np
from PIL import Image

# An L of 30 x 20 with arms 8 wide, 12 high: its volume is 4032.
outline = [(0, 0), (30, 0), (30, 8), (8, 8), (8, 20), (0, 20)]
low, high = ([(x, y, z) for x, y in outline] for z in (0, 12))
triangles = []
for n in range(6):
    triangles += [(low[n - 1], low[n], high[n]), (low[n - 1], high[n], high[n - 1])]
for n in range(2, 6):
    triangles += [(low[0], low[n], low[n - 1]), (high[0], high[n - 1], high[n])]
with open("bracket.stl", "w") as file:
    print("solid bracket", file=file)
    for a, b, c in triangles:
        normal = np.cross(np.subtract(b, a), np.subtract(c, a))
        print("facet normal", *np.sign(normal), "\n outer loop", file=file)
        for vertex in a, b, c:
            print("  vertex", *vertex, file=file)
        print(" endloop\nendfacet", file=file)
    print("endsolid bracket", file=file)

# A black flower on white.
y, x = np.indices((120, 120)) - 59.5
Image.fromarray(np.hypot(x, y) > 36 + 12 * np.cos(5 * np.arctan2(y, x))).save("blot.png")

# Two balls, of 12 and 7 voxels' radius, in black and white.
z, y, x = np.indices((32, 32, 52))
balls = ((x - 15.3) ** 2 + (y - 15.6) ** 2 + (z - 15.4) ** 2 < 12**2) | (
    (x - 40.2) ** 2 + (y - 15.6) ** 2 + (z - 15.4) ** 2 < 7**2
)
first, *rest = map(Image.fromarray, balls)
first.save("grains.tif", save_all=True, append_images=rest, compression="group4")

# A ring, as a phase field from 0 to 1.
z, y, x = np.indices((16, 40, 40))
distance = np.hypot(np.hypot(x - 19.5, y - 19.5) - 11, z - 7.5) - 5
with h5py.File("ring.h5", "w") as file:
    file.create_dataset("phase", data=np.clip(0.5 - distance, 0, 1), dtype="f4", compression="gzip")

# A fibre of radius 0.1 mm and length 1 mm along y, in metres, as a binary STL with 96 sides.
turn = np.arange(96) * 2 * np.pi / 96
near, far = (np.c_[1e-4 * np.sin(turn), np.full(96, end), 1e-4 * np.cos(turn)] for end in (-5e-4, 5e-4))
triangles = []
for n in range(96):
    triangles += [(near[n - 1], near[n], far[n]), (near[n - 1], far[n], far[n - 1])]
for n in range(2, 96):
    triangles += [(near[0], near[n], near[n - 1]), (far[0], far[n - 1], far[n])]
records = np.zeros(len(triangles), dtype=[("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
records["corners"] = triangles
with open("fibre.stl", "wb") as file:
    file.write(bytes(80) + np.uint32(len(records)).tobytes() + records.tobytes())
