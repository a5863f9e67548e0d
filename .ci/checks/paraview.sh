# Each of ParaView's XDMF readers puts a box's one full cell, the last along x, in the right place.
need_paraview

run_box() { # name, size, cells, origin, min, max
  printf '[grid]\nsize=%s\ncells=%s\norigin=%s\n[[shape]]\ntype="box"\nmin=%s\nmax=%s\n[time]\nend=2\n' \
    "${@:2}" >"$1.toml"
  "$VVOF" run "$1.toml" --snapshots 0.5 -o "$1"
}
run_box flat '[2, 1.5]' '[4, 3]' '[10, 20]' '[11.5, 20]' '[12, 20.5]'
run_box solid '[2, 1.5, 1]' '[4, 3, 2]' '[10, 20, 30]' '[11.5, 20, 30]' '[12, 20.5, 30.5]'

/usr/bin/python3 - <<'PYTHON'
import os
from paraview import simple

READERS = [
    lambda file: simple.XDMFReader(FileNames=[file]),
    lambda file: simple.Xdmf3ReaderS(FileName=[file]),
    lambda file: simple.Xdmf3ReaderT(FileName=[file]),
]
for run, box, cell in [
    ("flat", (10, 12, 20, 21.5, 0, 0), (11.5, 12, 20, 20.5, 0, 0)),
    ("solid", (10, 12, 20, 21.5, 30, 31), (11.5, 12, 20, 20.5, 30, 30.5)),
]:
    for number, open_file in enumerate(READERS):
        reader = open_file(os.path.abspath(f"{run}/fields.xdmf"))
        reader.UpdatePipeline(0)
        assert list(reader.TimestepValues) == [0, 0.5, 2], (run, number, reader.TimestepValues)
        grid = reader.GetClientSideObject().GetOutputDataObject(0)
        assert grid.GetBounds() == box, (run, number, grid.GetBounds())
        fraction = grid.GetCellData().GetArray("fraction")
        full = [n for n in range(grid.GetNumberOfCells()) if fraction.GetValue(n) > 0.5]
        assert [grid.GetCell(n).GetBounds() for n in full] == [cell], (run, number, full)
        # The old XDMF Reader tells filters that any 2D grid lies in the yz plane, so they crop it.
        if (run, number) != ("flat", 0):
            filtered = simple.Threshold(
                Input=reader, Scalars=["CELLS", "fraction"], LowerThreshold=0.5, UpperThreshold=1
            )
            filtered.UpdatePipeline(0)
            assert filtered.GetDataInformation().GetBounds() == cell, (run, number)
PYTHON
