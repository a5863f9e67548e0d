"""Writes one body in many ways, and compares what vvof reads, voxel by voxel. Argument: vvof's jar."""
import itertools
import os
import subprocess
import sys

import h5py
import meshio
import netCDF4
import nibabel
import numpy as np
import tifffile
from PIL import Image, ImageOps

# The body has no symmetry, so that a swapped or flipped axis shows.
z, y, x = np.indices((10, 21, 37))
grey = np.clip(7.5 - np.sqrt((x - 11) ** 2 + (y - 8) ** 2 + (z - 2) ** 2), 0, 1) * (x < 16)
mask = grey > 0.5
byte, word = np.rint(255 * grey).astype("u1"), np.rint(65535 * grey).astype("u2")
labels = np.where(mask, 1 + (x > 9) + 3 * (y > 8), 0)
noise = np.random.default_rng(1).integers(0, 20, mask.shape)
INTEGERS = ["u1", "i1", "u2", "i2", "u4", "i4", "u8", "i8"]
TYPES = INTEGERS + ["f2", "f4", "f8"]
BLOSC, LZ4, BITSHUFFLE = 32001, 32004, 32008
serial = itertools.count()
trials = []


def expect(file, expected, *keys):
    """Expected are the fractions, a volume, or words of the refusal."""
    trials.append((file, expected, keys))


def new(ending):
    return f"{next(serial)}{ending}"


def scan(code):
    """Noisy values that need all bytes of their type, and the threshold that gives the mask."""
    kind = np.dtype(code)
    step = 0.37 if kind.kind == "f" else 1 if kind.itemsize == 1 else 2 ** (8 * kind.itemsize - 8) + 1
    values = noise + 100 * mask + (100 if kind.kind == "u" else -110)
    level = 150 if kind.kind == "u" else -50
    return (values.astype("f8" if kind.kind == "f" else kind) * kind.type(step)).astype(kind), f"threshold={float(level * step)}"


def up(array):
    """Images have their top row first."""
    return np.flip(array, -2)


def tiff(data, expected, *keys, **options):
    file = new(".tif")
    tifffile.imwrite(file, data, **options)
    expect(file, expected, *keys)
    return file


def tiffs():
    layouts = [{}, dict(rowsperstrip=4), dict(tile=(16, 16), bigtiff=True)]
    for code, order, compression, layout in itertools.product(TYPES, "<>", [None, "zlib"], layouts):
        data, level = scan(code)
        predictor = bool(compression) and "tile" in layout and code in INTEGERS[:6]
        tiff(up(data), mask, level, byteorder=order, compression=compression, predictor=predictor, **layout)
    for code in TYPES + ["?"]:
        tiff(up(mask).astype(code), mask)
    for code, compression in itertools.product(["u1", "u2", "i4", "f4", "f8"], ["lzw", "lzw:2", "packbits", "zip:3"]):
        if compression != "zip:3" or code[0] == "f":
            data, level = scan(code)
            source, file = tiff(up(data), mask, level), new(".tif")
            subprocess.run(["tiffcp", "-c", compression, "-f", "lsb2msb" if code == "u2" else "msb2lsb", source, file], check=True)
            expect(file, mask, level)
    long_codes = np.random.default_rng(2).integers(0, 4, (300, 400)).astype("u1")
    picture([long_codes], up(long_codes) > 1, "threshold=2", ending=".tif", compression="tiff_lzw")
    stack, fractions = up(byte), byte / 255
    for options in [dict(truncate=True), dict(volumetric=True), dict(volumetric=True, tile=(4, 16, 16), compression="zlib"),
                    dict(imagej=True), dict(imagej=True, truncate=True), dict(ome=True), dict(metadata=None),
                    dict(photometric="miniswhite"), dict(colormap=np.tile(65535 - 257 * np.arange(256, dtype="u2"), (3, 1)))]:
        tiff(stack, fractions, **options)
    for count in 2, 3, 4:
        tiff(stack[:count], fractions[:count])
    tiff(stack[..., 4:7], fractions[..., 4:7], "axes=zyx")
    for data in stack[None], stack[:, None], stack[..., None]:
        tiff(data, fractions)
    tiff(stack.transpose(2, 1, 0), fractions, metadata=dict(axes="XYZ"))
    for flavour, axes in [("ome", "ZCYX"), ("ome", "CZYX"), ("ome", "TZYX"), ("imagej", "ZCYX"), ("imagej", "TZYX"), ("shaped", "CZYX")]:
        key = "channel" if "C" in axes else "frame"
        file = tiff(np.stack([255 - stack, stack], 1 - axes.index("Z")), key, metadata=dict(axes=axes), **{flavour: True})
        expect(file, fractions, f"{key}=1")
    colour = np.stack([stack] * 3, -1)
    tiff(colour, fractions, photometric="rgb")
    tiff(colour, fractions, ome=True, photometric="rgb")
    tiff(np.moveaxis(colour, -1, 1), fractions, photometric="rgb", planarconfig="separate")
    tiff(colour * np.uint8([0, 1, 0]), fractions, "channel=1", photometric="rgb")
    tiff(np.stack([stack] * 4, -1), fractions, photometric="rgb", extrasamples=["assocalpha"])
    tiff(np.stack([255 + 0 * stack] * 3 + [stack], -1), fractions, photometric="rgb", extrasamples=["unassalpha"])
    tiff(np.stack([stack] * 4, -1), "CMYK", photometric="separated")
    tiff(stack, "LZMA", compression="lzma")
    tiff(stack.astype("c8"), "plain integers")
    tiff(np.where(up(mask), 2.4, 0.3).astype("f4"), "threshold")
    for code in "u1", "u2", "i4", "f4":
        file = tiff(up(labels).astype(code), mask)
        expect(file, np.isin(labels, [2, 5]), "labels=[2, 5]")
    sizes = [dict(imagej=True, resolution=(2, 4), metadata=dict(axes="ZYX", spacing=1.3, unit="um")),
             dict(ome=True, metadata=dict(axes="ZYX", PhysicalSizeX=0.5, PhysicalSizeY=0.25, PhysicalSizeZ=1300, PhysicalSizeZUnit="nm"))]
    for options in sizes:
        expect(tiff(stack, fractions, **options), fractions.sum() * 0.5 * 0.25 * 1.3, "scale=file")
    with tifffile.TiffWriter(file := new(".tif")) as pyramid:
        pyramid.write(stack)
        pyramid.write(stack[0, ::2, ::2], subfiletype=1)
    expect(file, fractions)


def picture(pages, expected, *keys, ending=".png", mode=None, **options):
    first, *rest = [Image.fromarray(page).convert(mode) if mode else Image.fromarray(page) for page in pages]
    first.save(file := new(ending), **(dict(save_all=True, append_images=rest) if rest else {}), **options)
    expect(file, expected, *keys)


def pictures():
    stack, fractions = up(byte), byte / 255
    for mode in ["L", "P", "RGB", "LA", "RGBA"]:
        picture(stack[:1], fractions[0], mode=mode)
        for compression in ["raw", "packbits", "tiff_lzw", "tiff_adobe_deflate"]:
            picture(stack, fractions, ending=".tif", mode=mode, compression=compression)
    for compression, photometric in itertools.product(["raw", "group3", "group4", "tiff_ccitt"], [0, 1]):
        if compression == "raw" or photometric == 1:
            picture(up(mask), mask, ending=".tif", compression=compression, tiffinfo={262: photometric})
    picture(up(mask) * np.uint8(255), mask, "threshold=0.5", ending=".tif", compression="jpeg", quality=95)
    picture(up(mask)[:1], ~mask[0], "invert=true")
    picture(up(mask)[:1].astype("u1"), mask[0])
    picture(up(word)[:1].astype("i4"), word[0] / 65535)
    picture(up(word), word / 65535, ending=".tif", compression="tiff_lzw", tiffinfo={317: 2})
    picture(np.stack([0 * stack] * 3 + [stack], -1)[:1], fractions[0], "invert=true")
    picture([stack[0], stack[1, 1:]], "page 2", ending=".tif")
    picture(stack[:1], "JPEG", ending=".jpg")
    for ending, bits in [(".png", 4), (".png", 8), (".tif", 8)]:
        painted = Image.fromarray(up(labels)[0].astype("u1"), "P")
        painted.putpalette([255, 255, 255, 200, 0, 0, 0, 90, 0, 0, 0, 0, 9, 9, 200, 7, 99, 99])
        painted.save(file := new(ending), bits=bits)
        expect(file, mask[0])
    Image.fromarray(stack[0]).convert("RGB").quantize(256).save(file := new(".png"))
    expect(file, fractions[0])
    for orientation, compression in itertools.product(range(1, 9), ["raw", "group4"]):
        shown = Image.fromarray(up(mask)[0])
        shown.getexif()[274] = orientation
        picture(up(mask)[:1], up(np.asarray(ImageOps.exif_transpose(shown))), ending=".tif", compression=compression, tiffinfo={274: orientation})
    for ending in ".png", ".tif":
        os.mkdir(folder := new(""))
        for number, page in enumerate(stack):
            Image.fromarray(page).save(f"{folder}/s{number + 5}{ending}")
        expect(folder, fractions)


def hdf5(data, expected, *keys, libver="earliest", part=np.s_[...], **options):
    with h5py.File(file := new(".h5"), "w", libver=libver) as hdf:
        hdf.create_dataset("scan/phase", data.shape, data.dtype, **options)[part] = data[part]
    expect(file, expected, *keys)


def hdf5s():
    filters = [{}, dict(chunks=(3, 5, 7), compression="gzip", shuffle=True, fletcher32=True), dict(compression="lzf"),
               dict(chunks=(9, 21, 37), compression=BITSHUFFLE, compression_opts=(0, 2))]
    for code, order, options in itertools.product(TYPES, "<>", filters):
        data, level = scan(code)
        hdf5(data.astype(order + code), mask, level, libver="latest" if order == "<" else "earliest", **options)
    limits = [None, (None, 21, 37), (10, 21, None), (10, None, 37), (None, None, None), (12, 30, 50)]
    for libver, limit, chunks, compression in itertools.product(["earliest", "latest"], limits, [(4, 8, 8), (1, 1, 2)], [None, "gzip"]):
        hdf5(grey, np.where((x >= 8) & (x < 16) & (z >= 4), grey, 1), libver=libver, part=np.s_[4:, :, 8:16],
             chunks=chunks, maxshape=limit, fillvalue=1, compression=compression)
    hdf5(byte, byte / 255, compression=LZ4)
    hdf5(byte, "blosc", compression=BLOSC)
    hdf5(labels, "scaleoffset", scaleoffset=0)
    for data in mask, mask[None], mask[..., None], mask[None, :, None], labels:
        hdf5(data, mask)
    hdf5(grey[0], grey[0])
    with h5py.File(file := new(".h5"), "w") as hdf:
        layout = h5py.VirtualLayout(grey.shape, grey.dtype)
        layout[:] = h5py.VirtualSource(hdf.create_dataset("source", data=grey))
        hdf.create_virtual_dataset("view", layout)
    expect(file, "irtual", "dataset=view")
    hdf5(np.where(mask, 200, 20).astype("u1"), mask, "threshold=0.5")
    hdf5(np.where(x == 3, np.nan, grey), "not a number")
    hdf5(np.stack([~mask, mask]), "shape.axes")
    hdf5(np.stack([~mask, mask], -1), mask, "axes=zyxc", "channel=1")
    for code, fill, packed in itertools.product(["u1", "i2", "f4"], [None, 99], [False, True]):
        with netCDF4.Dataset(file := new(".nc"), "w") as cdf:
            for name, length in zip("tzyx", (None, *mask.shape)):
                cdf.createDimension(name, length)
            variable = cdf.createVariable("phase", code, tuple("tzyx"), fill_value=fill, zlib=packed)
            if packed:
                variable.scale_factor, variable.add_offset = 0.5, -3.0
            variable[0] = np.ma.array(mask * 6.0, mask=x > 12)
        with netCDF4.Dataset(file) as cdf:
            expect(file, (cdf["phase"][0] >= 4).filled(False), "threshold=4")
    netCDF4.Dataset(file := new(".nc"), "w", format="NETCDF3_CLASSIC").close()
    expect(file, "netCDF-4")


def arrays():
    for code, order, storage in itertools.product(TYPES, "<>", "CF"):
        data, level = scan(code)
        np.save(file := new(".npy"), data.astype(order + code, order=storage))
        expect(file, mask, level)
    for data, expected in [(mask, mask), (grey[0], grey[0]), (np.asfortranarray(byte[None]), byte / 255), (grey + 0j, "plain integers")]:
        np.save(file := new(".npy"), data)
        expect(file, expected)
    for (number, code), order in itertools.product(enumerate(INTEGERS + ["f4", "f8"]), "<>"):
        data, level = scan(code)
        for kind, ending in zip([nibabel.Nifti1Image, nibabel.Nifti2Image], np.roll([".nii", ".nii.gz"], number)):
            header = kind.header_class(endianness=order)
            kind(data.T, np.eye(4), header, dtype=data.dtype).to_filename(file := new(ending))
            expect(file, mask, level)
        data.astype(order + code).tofile(raw := new(".raw"))
        endian = "little" if order == "<" else "big"
        expect(raw, mask, level, "dimensions=[37, 21, 10]", f"sample={data.dtype.name}", f"byte_order={endian}")
        name = {"f4": "float", "f8": "double"}.get(code, data.dtype.name)
        for encoding, ending in zip(["raw", "gzip"], np.roll([".nrrd", ".nhdr"], number)):
            nrrd(f"-i {raw} -t {name} -en {endian} -s 37 21 10", f"-e {encoding} -en {endian}", ending, mask, level)
    byte.tofile(raw := new(".raw"))
    volume = byte.sum() / 255 * 0.5 * 0.25 * 1.3
    expect(raw, "shape.dimensions")
    expect(raw, "7770 bytes", "dimensions=[37, 21, 9]")
    nrrd(f"-i {raw} -t uchar -s 37 21 10 -sp 0.5 0.25 1.3", "-e raw", ".nrrd", volume)
    nrrd(f"-i {raw} -t uchar -s 37 21 10 -spc LPS -dirs '(0,0.5,0) (-0.25,0,0) (0,0,1.3)'", "-e gzip", ".nrrd", volume)
    nrrd(f"-i {raw} -t uchar -s 37 21 10", "-e bzip2", ".nrrd", "bzip2")
    np.stack([255 - byte, byte], -1).tofile(raw := new(".raw"))
    nrrd(f"-i {raw} -t uchar -s 2 37 21 10 -k list domain domain domain", "-e raw", ".nrrd", byte / 255, "channel=1")
    nibabel.Nifti1Image(byte.T, np.diag([-0.5, 0.25, 1.3, 1])).to_filename(file := new(".nii.gz"))
    expect(file, volume)
    nibabel.Nifti1Image(scan("f4")[0].T, np.eye(4), dtype="u1").to_filename(file := new(".nii"))
    expect(file, mask, scan("f4")[1])
    nibabel.Nifti1Image(np.stack([255 - byte, byte]).T, np.eye(4)).to_filename(file := new(".nii"))
    expect(file, "frame")
    expect(file, byte / 255, "frame=1")


def nrrd(make, save, ending, expected, *keys):
    subprocess.run(f"teem-unu make {make} | teem-unu save -f nrrd {save} -o {(file := new(ending))}", shell=True, check=True, stderr=subprocess.DEVNULL)
    expect(file, expected, *keys)


def meshes():
    corners = [[0, 0, 0], [1, 0, 0], [1, 2, 0], [0, 2, 0], [0, 0, 3]]
    faces = [("quad", np.int32([[0, 3, 2, 1]])), ("triangle", np.int32([[n, (n + 1) % 4, 4] for n in range(4)]))]
    for code, binary in itertools.product(["f4", "f8"], [False, True]):
        mesh = meshio.Mesh(np.array(corners, code), faces, point_data=dict(red=np.arange(5, dtype="u1")))
        mesh.write(file := new(".ply"), binary=binary)
        expect(file, 2.0)


def fault(number, expected):
    if os.path.exists(f"read/{number}.txt"):
        with open(f"read/{number}.txt") as text:
            refusal = text.read()
        return None if isinstance(expected, str) and expected in refusal else refusal
    if isinstance(expected, str):
        return f"not refused for '{expected}'"
    with h5py.File(f"read/{number}.h5") as snapshot:
        found = snapshot["fraction"][:]
        if np.ndim(expected) == 0:
            found = found.sum() * snapshot.attrs["spacing"] ** found.ndim
    if np.shape(found) != np.shape(expected):
        return f"has the shape {found.shape}"
    error = np.abs(found - expected).max() / np.max(expected)
    return None if error < 1e-12 else f"off by {error}"


for write in tiffs, pictures, hdf5s, arrays, meshes:
    write()
os.mkdir("read")
with open("list", "w") as listing:
    for number, (file, _, keys) in enumerate(trials):
        print(f"read/{number}", file, *keys, sep="\t", file=listing)
reader = os.path.join(os.path.dirname(__file__), "ReadAll.java")
subprocess.run(["java", "-XX:TieredStopAtLevel=1", "-cp", sys.argv[1], reader, "list"], check=True)
faults = [f"{file} {keys}: {found}" for number, (file, expected, keys) in enumerate(trials) if (found := fault(number, expected))]
assert not faults, "\n" + "\n".join(faults)
refused = sum(isinstance(expected, str) for _, expected, _ in trials)
print(len(trials) - refused, "read rightly, and", refused, "refused by their cause")
