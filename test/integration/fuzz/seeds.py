"""Writes small valid files for each fuzzed reader into corpus/."""

import gzip
import struct
import zlib
from pathlib import Path


def element(kind, data):
    return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)


def box(kind, *parts):
    data = b"".join(parts)
    return struct.pack(">I", 8 + len(data)) + kind + data


def tiff(description, pages):
    """Pages of 2x2 bytes, which all show the same four."""
    file = b"II*\0" + struct.pack("<I", 64) + bytes(16) + description.ljust(40, b"\0")
    tags = [
        (256, 4, 1, 2),
        (257, 4, 1, 2),
        (258, 3, 1, 8),
        (262, 3, 1, 0),
        (270, 2, 40, 24),
        (273, 4, 1, 8),
        (279, 4, 1, 4),
    ]
    for page in range(pages):
        file += struct.pack("<H", len(tags)) + b"".join(struct.pack("<HHII", *tag) for tag in tags)
        file += struct.pack("<I", len(file) + 4 if page + 1 < pages else 0)
    return file


def seeds():
    yield "headers", tiff(b"ImageJ=1\nimages=3\n", 1)
    yield "headers", tiff(b"pages", 2)
    yield "headers", b"Pf\n2 1\n-0.5\n" + bytes(8)
    yield "headers", b"P5\n# Two pictures\n2 1\n255\n\1\2P4 8 1\n" + b"\1" * 80
    properties = box(
        b"ipco", box(b"colr", b"nclx\0\x0c\0\x0d"), box(b"irot", b"\1"), box(b"auxC", b"auxid:1")
    )
    links = box(b"ipma", bytes(7), b"\2\0\1\2\1\2\0\2\2\2\3")
    references = box(b"iref", bytes(4), box(b"auxl", b"\0\2\0\1\0\1"), box(b"prem", b"\0\1\0\1\0\2"))
    yield (
        "boxes",
        box(b"meta", bytes(4), box(b"pitm", bytes(5), b"\1"), box(b"iprp", properties, links), references),
    )
    yield "boxes", box(b"jp2h", box(b"cdef", b"\0\1\0\3\0\1\0\0")) + box(b"jp2c", bytes(42), b"\x0b")

    matrix = element(
        14, element(6, bytes(8)) + element(5, bytes(8)) + element(1, b"mu") + element(9, bytes(32))
    )
    header = bytes(124) + b"\0\1IM"
    yield "mat", header + matrix
    yield "mat", header + element(15, zlib.compress(matrix))
    for level in (0, 1, 9):
        yield "zlib", zlib.compress(Path(__file__).read_bytes()[: 80 + 60 * level], level)

    fields = b"{'descr': '>f4', 'fortran_order': True, 'shape': (2, 3, 2), }\n"
    yield "npy", b"\x93NUMPY\1\0" + struct.pack("<H", len(fields)) + fields + bytes(48)
    yield (
        "envi",
        b"ENVI\na = {\n}\nsamples = 2\nlines = 3\nbands = 2\n"
        b"data type = 2\ninterleave = bil\nbyte order = 1\n",
    )
    for kind, data in (
        (b"gAMA", b"\0\1\0\0"),
        (b"cHRM", b"\0\0\x70\0" * 8),
        (b"cICP", b"\x0c\x0d\0\1"),
        (b"tEXt", b"a\0b"),
    ):
        yield "png", struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    model = b"kernel_type rbf\ngamma 0.1\ntotal_sv 3\nnr_class "
    ranges = b"#x\n-1 1\n1 0 1\n2 0 1\n"
    yield "svm", model + b"2\nrho 1\nSV\n" + b"1 1:2 2:3\n" * 3 + ranges
    yield (
        "svm",
        model + b"3\nrho 1 2 3\nprobA 1 2 3\nprobB 1 2 3\nnr_sv 1 1 1\nSV\n" + b"1 2 1:2\n" * 3 + ranges,
    )

    frozen = b" statistics:\n  settings: [2, 0, 1, 0, 0]\n  channels: [1, 2, 3, 4, 1, 2, 3, 4, 1, 2, 3, 4]\n"
    yield (
        "params",
        b"%YAML:1.0\n---\nf:\n format_version: 1\n name: EPGIF\n radius: 2\n lambda: 1e-2\n" + frozen,
    )
    yield (
        "params",
        b'{"format_version": 1, "name": "WGIF", "scale": 0.5, "weightingSigma": 3, "guideRange": 9}',
    )
    yield "params", gzip.compress(b"format_version: 1\nname: GIF\nradius: 2\n")
    yield (
        "params",
        b'<?xml version="1.0"?><opencv_storage><format_version>1</format_version>'
        b"<name>AnisGF</name></opencv_storage>",
    )


for index, (reader, content) in enumerate(seeds()):
    folder = Path("corpus") / reader
    folder.mkdir(parents=True, exist_ok=True)
    (folder / f"seed{index}").write_bytes(content)
