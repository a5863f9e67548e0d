# Images from Pillow and arrays from h5py give their exact volume and place, or a clear refusal.
need python3-h5py python3-pil

/usr/bin/python3 - <<'PYTHON'
import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
import h5py
import numpy as np
from PIL import Image

z, y, x = np.indices((10, 21, 37))
grey = np.clip(0.5 + 7 - np.sqrt((x - 11) ** 2 + (y - 8) ** 2 + (z - 2) ** 2), 0, 1)
grey[:, :, 16:] = 0
byte, word, mask = np.rint(255 * grey).astype("u1"), np.rint(65535 * grey).astype("u2"), grey > 0.5
trials = []  # file, expected fractions or a word of the refusal, keys


def image(name, pages, expected, *keys, mode=None, **options):
    first, *rest = [Image.fromarray(page[::-1]) for page in pages]
    if mode:
        first, *rest = [page.convert(mode) for page in [first, *rest]]
    first.save(name, **(dict(save_all=True, append_images=rest) if rest else {}), **options)
    trials.append((name, expected, keys))


for mode in ["L", "P", "RGB", "LA"]:
    image(f"{mode}.png", byte[:1], byte[0] / 255, mode=mode)
for mode, compression in [("L", "raw"), ("P", "packbits"), ("RGB", "tiff_lzw"), ("RGBA", "tiff_adobe_deflate")]:
    image(f"{mode}.tif", byte, byte / 255, mode=mode, compression=compression)
image("1.png", mask[:1], ~mask[0], "invert=true")
image("16.png", word[:1].astype("i4"), word[0] / 65535)
image("alpha.png", np.stack([0 * byte] * 3 + [byte], -1)[:1], byte[0] / 255, "invert=true")
image("1.tif", mask, mask)
image("fax.tif", mask, mask, compression="group4")
image("16.tif", word, word / 65535, compression="tiff_lzw", tiffinfo={317: 2})
image("16-big-endian.tif", word.astype(">u2"), word >= 30000, "threshold=30000")
image("float.tif", grey.astype("f4"), grey.astype("f4"))
image("white-is-zero.tif", mask, mask, tiffinfo={262: 0})
image("channels.tif", byte, "hyperstack", description="ImageJ=1.54\nimages=10\nchannels=2\nslices=5\n")
image("uneven.tif", [byte[0], byte[1, 1:]], "page 2")


def array(name, data, expected, *keys, libver="earliest", **options):
    with h5py.File(name, "w", libver=libver) as file:
        dataset = file.create_dataset("scan/phase", data.shape, data.dtype, **options)
        # With a fill value, the chunks past x = 16 are never written.
        part = np.s_[..., :16] if "fillvalue" in options else np.s_[...]
        dataset[part] = data[part]
    trials.append((name, expected, keys))


array("plain.h5", grey, grey)
array("flat.h5", grey[0].astype(">f4"), grey[0].astype("f4"))
array("half.h5", grey.astype("f2"), grey.astype("f2"), chunks=(3, 5, 7), compression="lzf", shuffle=True)
array("bool.h5", mask, mask, compression="gzip", fletcher32=True)
array("bytes.h5", byte, "threshold")
array("counts.h5", word.astype(">u2"), word >= 40000, "threshold=40000", chunks=True)
array("nan.h5", np.where(x == 3, np.nan, grey), "not a number")
for libver in ["earliest", "latest"]:
    array(f"fill-{libver}.h5", grey, np.where(x < 16, grey, 1), libver=libver, chunks=(4, 8, 8), fillvalue=1)
array("growing.h5", grey, grey, libver="latest", chunks=(4, 8, 8), maxshape=(None, 21, 37))
array("wide.h5", grey, "resizable", libver="latest", chunks=(4, 8, 8), maxshape=(10, 21, None))


def check(trial):
    name, expected, keys = trial
    settings = [f"--set=shape.{key}" for key in keys] + ["--set=output.report=false"]
    command = [os.environ["VVOF"], "run", name, "--end-time=0", "-o", f"{name}.run", *settings]
    run = subprocess.run(command, capture_output=True, text=True)
    if isinstance(expected, str):
        return None if run.returncode == 2 and expected in run.stderr else f"{name}: {run.stderr}"
    if run.returncode != 0:
        return f"{name}: {run.stderr}"
    with h5py.File(f"{name}.run/fields/0000.h5") as snapshot:
        error = np.abs(snapshot["fraction"][:] - expected).max()
    return None if error < 1e-14 else f"{name}: off by {error}"


os.environ["JAVA_OPTS"] = "-XX:TieredStopAtLevel=1"
with ThreadPoolExecutor(2) as pool:
    faults = [fault for fault in pool.map(check, trials) if fault]
assert not faults, "\n".join(faults)
print(len(trials), "files")
PYTHON
