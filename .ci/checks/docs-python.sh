# The manual's Python examples run on the star's results, and those that print give its known values.
need python3-h5py
need_paraview
"$VVOF" run star

/usr/bin/python3 - <<'PYTHON'
import math, os, re, subprocess, sys

printed = []
for page in ["README.md", "docs/results.md"]:
    with open(f"{os.environ['ROOT']}/{page}", encoding="utf-8") as file:
        for code in re.findall(r"```python\n(.*?)```", file.read(), re.S):
            output = subprocess.check_output([sys.executable, "-c", code], text=True)
            printed += map(float, re.findall(r"[\d.]+", output))

# Curve shortening takes 2 pi from the area in unit time, and by the end has left nearly a circle.
area = math.pi * (25**2 + 10**2 / 2) - 2 * math.pi * 60
expected = [(60, 0), (area, 1e-3)] * 2 + [(math.sqrt(math.pi / area), 0.3)] * 4
assert len(printed) == len(expected), printed
for value, (known, tolerance) in zip(printed, expected):
    assert abs(value / known - 1) <= tolerance, (value, known)
PYTHON
