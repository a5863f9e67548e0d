"""Writes the small files of cli/src/test/resources/scans into the working folder, with real writers."""
import os
import subprocess

import h5py
import meshio
import netCDF4
import nibabel
import numpy as np
from PIL import Image
from tifffile import imwrite

# A block of 5 x 4 x 3 voxels less a notch of 2 x 1 x 3: 54 in all, and 18 in each slice.
body = np.zeros((6, 7, 9), bool)
body[1:4, 1:5, 2:7] = True
body[1:4, 1, 2:4] = False
byte = body * np.uint8(255)
labels = (body * np.where(np.arange(9) < 5, 2, 5)).astype("u1")
RAMP = 257 * np.arange(256, dtype="u2")

imwrite("mask.tif", body.astype("u1"))
imwrite("mask-16.tif", body.astype("u2"), compression="zlib", predictor=True, tile=(16, 16), bigtiff=True)
imwrite("labels.tif", labels)
imwrite("blue.tif", byte, imagej=True, colormap=np.stack([0 * RAMP, 0 * RAMP, RAMP]))
imwrite("bool.tif", body)
imwrite("three.tif", byte[1:4])
imwrite("float.tif", np.where(body, -200.5, -900).astype("f4"))
for code in "i1", "i8", "u8":
    imwrite(f"{code}.tif", body.astype(code) * 100, byteorder=">")
imwrite("calibrated.tif", np.where(body, 33268, 32068).astype("u2"), imagej=True, metadata=dict(cf=0, c0=-32768, c1=1))
imwrite("channels.tif", np.stack([0 * byte, byte], 1), ome=True, metadata=dict(axes="ZCYX"))
imwrite("imagej.tif", byte, imagej=True)
imwrite("truncated.tif", byte, truncate=True)
imwrite("volumetric.tif", byte, volumetric=True)
imwrite("premultiplied.tif", np.stack([body * np.uint8(51)] * 4, -1), photometric="rgb", extrasamples=["assocalpha"])
imwrite("sized.tif", byte, imagej=True, resolution=(4, 4), metadata=dict(axes="ZYX", spacing=0.6, unit="um"))
Image.fromarray(byte[1]).save("bottom-up.tif", compression="tiff_lzw", tiffinfo={274: 4})
Image.fromarray(body[1]).save("fax.tif", compression="group4")
Image.fromarray(body[1].astype("u1")).save("mask.png")
painted = Image.fromarray(body[1].astype("u1"), "P")
painted.putpalette([255, 255, 255, 180, 0, 0])
painted.save("painted.png")
os.makedirs("slices", exist_ok=True)
for number, page in enumerate(byte):
    Image.fromarray(page).save(f"slices/s{number + 7}.png")

with h5py.File("sparse.h5", "w", libver="latest") as file:
    data = file.create_dataset("a", (30, 7, 9), "u1", chunks=(1, 7, 9), maxshape=(None, 7, 9))
    data[:6] = data[24:] = body
with h5py.File("bitshuffle.h5", "w") as file:
    file.create_dataset("a", data=body * np.uint16(300), chunks=body.shape, compression=32008, compression_opts=(256, 2))
with h5py.File("extra-axes.h5", "w") as file:
    file["a"] = body[None, ..., None]
with h5py.File("haze.h5", "w") as file:
    file["a"] = np.where(body, 190, 30).astype("u1")
with h5py.File("matlab.mat", "w", userblock_size=512) as file:
    file["a"] = body.T.astype("u1")
    file["a"].attrs["MATLAB_class"] = np.bytes_("logical")
with open("matlab.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file")
with netCDF4.Dataset("packed.nc", "w") as file:
    axes = [file.createDimension(name, length) for name, length in zip("zyx", body.shape)]
    variable = file.createVariable("a", "i2", axes, fill_value=999)
    variable.scale_factor, variable.add_offset = 0.125, -1.0
    variable[:] = np.ma.array(body * 1.0, mask=np.indices(body.shape)[0] == 5)

np.save("fortran.npy", np.asfortranarray(body))
nibabel.Nifti1Image(byte.T, np.diag([0.5, 0.5, 2, 1])).to_filename("sized.nii")
nibabel.Nifti2Image(byte.T, np.eye(4)).to_filename("second.nii.gz")
byte.tofile("bytes.raw")
for encoding in "raw", "gzip":
    make = "teem-unu make -i bytes.raw -t uchar -s 9 7 6 -sp 2 1 0.25"
    subprocess.run(f"{make} | teem-unu save -f nrrd -e {encoding} -o {encoding}.nrrd", shell=True, check=True)
corners = np.float32([[0, 0, 0], [3, 0, 0], [3, 2, 0], [0, 2, 0], [0, 0, 2]])
faces = [("quad", np.int32([[0, 3, 2, 1]])), ("triangle", np.int32([[n, (n + 1) % 4, 4] for n in range(4)]))]
for name in "text", "binary":
    meshio.Mesh(corners, faces).write(f"{name}.ply", binary=name == "binary")

# Only HDF5 2.0 and later write this layout, so an older library leaves the file as it is.
if h5py.version.hdf5_version_tuple >= (2,):
    with h5py.File("layout-5.h5", "w", libver="latest") as file:
        file.create_dataset("a", data=body, compression="gzip")
