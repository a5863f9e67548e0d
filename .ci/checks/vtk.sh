# VTK reads the surfaces and finds their exact values, and finds an exported mesh closed.
need python3-numpy libvtk9.1 libvtk9.1-qt python3-mpi4py libpython3-dev
unpack_python python3-vtk9

"$VVOF" run sphere -n 64 --end-time 0.0005 --set 'output.vertical=[2, 0, 0]' -o sphere
"$VVOF" run circle -n 64 --end-time 0.005 -o circle
"$VVOF" run sphere -n 8 --end-time 1 -o vanished
"$VVOF" export sphere/fields/0000.h5 -o sphere.stl
"$VVOF" export sphere/fields/0000.h5 -o sphere.obj

/usr/bin/python3 - <<'PYTHON'
import json
import xml.etree.ElementTree as xml
import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkVersion
from vtkmodules.vtkFiltersCore import vtkCellCenters, vtkFeatureEdges, vtkMassProperties
from vtkmodules.vtkIOGeometry import vtkOBJReader, vtkSTLReader
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader

assert vtkVersion.GetVTKSourceVersion().startswith("vtk version 9")


def output(algorithm, source):
    (algorithm.SetFileName if isinstance(source, str) else algorithm.SetInputData)(source)
    algorithm.Update()
    assert algorithm.GetErrorCode() == 0, source
    return algorithm.GetOutput()


def series(run):
    entries = xml.parse(f"{run}/surface.pvd").findall("Collection/DataSet")
    assert float(entries[-1].get("timestep")) == json.load(open(f"{run}/summary.json"))["time"]
    return [(float(e.get("timestep")), output(vtkXMLPolyDataReader(), f"{run}/{e.get('file')}")) for e in entries]


for run, bends, centre, up in [("sphere", 2, [0.5, 0.5, 0.5], 0), ("circle", 1, [0.5, 0.5, 0], 1)]:
    for time, surface in series(run):
        radius = np.sqrt(0.25**2 - 2 * bends * time)
        count = surface.GetNumberOfPolys() if bends == 2 else surface.GetNumberOfLines()
        assert count == surface.GetNumberOfCells() > 100
        value = lambda name: vtk_to_numpy(surface.GetCellData().GetArray(name))
        outward = (vtk_to_numpy(output(vtkCellCenters(), surface).GetPoints().GetData()) - centre) / radius
        assert np.abs(np.linalg.norm(outward, axis=1) - 1).max() < 0.01, run
        assert np.abs(value("normal") - outward).max() < 0.06, run
        assert np.abs(np.sin(np.radians(value("slope"))) - outward[:, up]).max() < 0.06, run
        assert np.abs(value("curvature") * radius / bends - 1).max() < 0.05, run
        assert np.abs(value("speed") * radius / bends + 1).max() < 0.05, run
assert series("vanished")[-1][1].GetNumberOfCells() == 0

for mesh in [output(vtkSTLReader(), "sphere.stl"), output(vtkOBJReader(), "sphere.obj")]:
    faults = vtkFeatureEdges()
    faults.FeatureEdgesOff()
    faults.BoundaryEdgesOn()
    faults.NonManifoldEdgesOn()
    assert output(faults, mesh).GetNumberOfCells() == 0
    mass = vtkMassProperties()
    mass.SetInputData(mesh)
    error = mass.GetVolume() / (4 / 3 * np.pi * 0.25**3) - 1
    print(f"exported volume: {error:.2%}")
    assert abs(error) < 0.005
PYTHON
