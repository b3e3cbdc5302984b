"""same_pixels.py A B: exits with 0 if the files of two folders have the same type, axes and values."""
import pathlib
import sys

import numpy as np
import tifffile
from PIL import Image


def read(path):
    """The values with sorted axes, and the axes. Pillow reads PNG and, unlike a bare tifffile, LZW."""
    if path.suffix == ".tif":
        with tifffile.TiffFile(path) as tiff:
            if tiff.pages[0].compression != tifffile.COMPRESSION.LZW:
                series = tiff.series[0]
                return sorted_axes(series.asarray(), series.axes.replace("S", "C"))
    image = Image.open(path)
    values = np.asarray(image.convert("RGB") if image.mode == "P" else image)
    return sorted_axes(values, "YXC"[:values.ndim])


def sorted_axes(values, axes):
    return values.transpose(np.argsort(list(axes))), sorted(axes)


for one in sorted(pathlib.Path(sys.argv[1]).iterdir()):
    (a, a_axes), (b, b_axes) = read(one), read(pathlib.Path(sys.argv[2], one.name))
    if a_axes != b_axes or a.dtype.name != b.dtype.name or not np.array_equal(a, b, equal_nan=True):
        sys.exit(f"{one.name}: {a.dtype} {a_axes} {a.shape} differs from {b.dtype} {b_axes} {b.shape}")
