# Snapshots open in h5py with the right axes and attributes, and 648^3 is written in a small heap.
need python3-h5py

"$VVOF" run star --end-time 1 -o star
"$VVOF" run sphere -n 8 --end-time 0 -o tiny
JAVA_OPTS=-Xmx128m "$VVOF" run sphere -n 648 --end-time 0 -o large \
  --set shape.radius=0.04 --set 'shape.center=[0.9, 0.5, 0.1]'

/usr/bin/python3 - <<'PYTHON'
import json
import h5py
import numpy as np

for run, last in [("star", 1), ("tiny", 0), ("large", 0)]:
    summary = json.load(open(f"{run}/summary.json"))
    with h5py.File(f"{run}/fields/{last:04d}.h5") as snapshot:
        fraction = snapshot["fraction"]
        assert fraction.dtype == np.float64 and fraction.compression == "gzip"
        assert list(fraction.shape) == summary["cells"][::-1]
        for attribute, key in [("time", "time"), ("step", "steps"), ("spacing", "spacing")]:
            assert snapshot.attrs[attribute] == summary[key], attribute
        assert snapshot.attrs["format_version"] == 1
        assert list(snapshot.attrs["origin"]) == [0] * fraction.ndim
        cells = sum(fraction[chunk].sum() for chunk in fraction.iter_chunks())
        volume = cells * summary["spacing"] ** fraction.ndim
        assert abs(volume / summary["volume"] - 1) < 1e-12, (run, volume)
        if run == "large":
            assert fraction[64, 324, 583] == 1 and fraction[583, 324, 64] == 0
PYTHON
