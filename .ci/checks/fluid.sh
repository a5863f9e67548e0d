# A fluid's velocity and pressure reach h5py and ParaView in the right places, and resume keeps the bits.
need python3-h5py
need_paraview

stream() { # name, size, cells, velocity, gravity
  printf '[grid]\nsize=%s\ncells=%s\n[boundary]\nx="periodic"\n[[shape]]\ntype="formula"\ninside="y - 1.1"
[fluid]\nbody={density=2,viscosity=0}\ninitial_velocity=%s\ngravity=%s\n[time]\nend=0.1\n' "${@:2}" >"$1.toml"
  "$VVOF" run "$1.toml" -o "$1"
}
stream flat '[2, 1.5]' '[8, 6]' '["y", 0]' '[0, -3]'
stream solid '[2, 1.5, 1]' '[8, 6, 4]' '["y", 0, 0]' '[0, -3, 0]'

"$VVOF" run rising-bubble -n 8 --threads 2 -o whole
"$VVOF" run rising-bubble -n 8 --threads 1 -o again
rm "$(find again/checkpoints -type f | sort | tail -n 1)" again/summary.json
"$VVOF" resume again
cmp whole/history.csv again/history.csv

/usr/bin/python3 - <<'PYTHON'
import os
import h5py
import numpy as np
from paraview import simple

y = 0.125 + 0.25 * np.arange(4)
for run, shape in [("flat", (6, 8)), ("solid", (4, 6, 8))]:
    with h5py.File(f"{run}/fields/0001.h5") as snapshot:
        velocity, pressure = snapshot["velocity"][:], snapshot["pressure"][:]
    assert velocity.shape == shape + (len(shape),) and pressure.shape == shape
    assert np.allclose(velocity[..., :4, 3, 0], y, atol=1e-9) and np.allclose(velocity[..., 1], 0)
    assert np.allclose(pressure[..., :4, 3], 6 * (1.1 - y), atol=1e-9)

    path = os.path.abspath(f"{run}/fields.xdmf")
    for reader in [simple.XDMFReader(FileNames=[path]), simple.Xdmf3ReaderS(FileName=[path])]:
        reader.UpdatePipeline(0.1)
        data = reader.GetClientSideObject().GetOutputDataObject(0).GetCellData()
        assert np.allclose(data.GetArray("velocity").GetTuple(8 * 2 + 3)[:2], (y[2], 0)), run
        assert np.isclose(data.GetArray("pressure").GetValue(8 * 2 + 3), 6 * (1.1 - y[2])), run

    surface = simple.PVDReader(FileName=os.path.abspath(f"{run}/surface.pvd"))
    surface.UpdatePipeline(0.1)
    assert np.allclose(surface.CellData["velocity"].GetRange(0), 1.125, atol=1e-6), run
PYTHON
