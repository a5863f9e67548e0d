# ParaView reads a cut cell with a hole, and finds the areas that its faces should have.
need_paraview
"$VVOF" cell drilled-cube --normal 0,0,-1 --fraction 0.5 -o cut.vtk >/dev/null

/usr/bin/python3 - <<'PYTHON'
from paraview import servermanager, simple

sizes = servermanager.Fetch(simple.CellSize(Input=simple.OpenDataFile("cut.vtk"))).GetCellData()
area, interface = sizes.GetArray("Area"), sizes.GetArray("interface")
totals = [0, 0]
for n in range(area.GetNumberOfTuples()):
    totals[interface.GetValue(n)] += area.GetValue(n)
assert abs(totals[0] - 3.75) < 1e-12 and abs(totals[1] - 0.75) < 1e-12, totals
PYTHON
