"""Writes vectors for the Python dialect, with the results of this interpreter's `%`.

    python3 python.py COUNT SEED > python.jsonl

Calls that docs/dialects.md lists as different are left out, and counted on stderr.
"""

import collections
import json
import math
import random
import re
import struct
import sys

assert sys.version_info[:2] == (3, 11), "the dialect follows CPython 3.11"
rng = random.Random(int(sys.argv[2]))

FLOATS = [0.0, 0.5, 1.0, 2.5, 2.675, 1e-4, 1e-5, 1e15, 1e16, 1e22, 5e-324, 2.0**63, 2.0**64, 2.0**127,
          sys.float_info.max, math.inf, math.nan]
INTS = [0, 1, 8, 65, 255, 0xD800, 0x10FFFF, 0x110000, 2**31, 2**53 + 1, 2**63, 2**64, 2**127]
NAMES = ["a", "id", "größe", "two words", "f(x)", "((a)b)", "", "0", "50%", "a.b*", "%s", "1$"]


def integer(bits=127):
    size = rng.choice(INTS) - rng.randrange(2) if rng.random() < 0.5 else rng.getrandbits(rng.randint(1, bits))
    return min(size, 2**bits - 1) * rng.choice([1, 1, -1])


def real():
    return rng.choice([1, 1, -1]) * rng.choice([
        rng.choice(FLOATS),
        struct.unpack("d", rng.randbytes(8))[0],
        round(rng.uniform(0, 1000), rng.randrange(5)),
        rng.random() * 10.0 ** rng.randint(-8, 22),
        rng.getrandbits(rng.randint(1, 53)) * 2.0 ** rng.randint(-12, 4),
    ])


def character():
    code = rng.randrange(rng.choice([0x80, 0x100, 0x3000, 0x20000, 0x110000]))
    return rng.choice("ab7 '\"\\\n%é日") if rng.random() < 0.7 or 0xD800 <= code < 0xE000 else chr(code)


def text():
    return "".join(character() for _ in range(rng.choice([0, 1, 1, 2, 4, 8])))


def data(depth=0):
    """What JSON can hold."""
    items = range(rng.randrange(4 - depth))
    value = rng.choice([
        lambda: integer(63), real, text, lambda: rng.choice([None, True, False]),
        lambda: [data(depth + 1) for _ in items], lambda: {text(): data(depth + 1) for _ in items},
    ])()
    return value if is_json(value) else None


def is_json(value):
    if isinstance(value, float):
        return math.isfinite(value)
    return abs(value) < 2**63 if isinstance(value, int) else not isinstance(value, bytes)


def value_for(letter):
    if rng.random() < 0.1 or letter in "sra":
        return rng.choice([integer, real, text, text, data, data, lambda: rng.randbytes(rng.randrange(5))])()
    if letter == "c":
        return rng.choice([character(), ord(character()), rng.choice(INTS[:-1])])
    return rng.choice([integer, integer, lambda: rng.random() < 0.5] + [real] * 3 * (letter not in "oxX"))()


def count(stars, odds):
    if rng.random() < odds:
        stars.append(rng.randint(-12, 24) if rng.random() < 0.95 else rng.choice([True, 2.0, "3", None]))
        return "*"
    return rng.choice(["", str(rng.randint(0, 6)), str(rng.randint(0, 30))])


def call():
    """A format, and the tuple or the mapping to its right."""
    form, args, keys, named = "", [], {}, rng.random() < 0.3
    for _ in range(rng.choice([0, 1, 1, 1, 1, 1, 2, 2, 2, 3])):
        name = rng.choice(NAMES) if rng.random() < (0.97 if named else 0.005) else None
        odds = 0.15 if name is None else 0.01
        parts = "" if name is None else f"({name})"
        parts += "".join(rng.choices("-+ #00", k=rng.choice([0, 0, 1, 2, 3]))) + count(args, odds)
        parts += "." + count(args, odds) if rng.random() < 0.4 else ""
        parts += rng.choice("hlL") if rng.random() < 0.1 else ""
        letter = rng.choice("diuoxXeEfFgGcssrraa")
        directive = parts + letter
        if rng.random() < 0.04:
            at = rng.randrange(len(directive))
            directive = directive[:at] + rng.choice(["", *"%()$'.-lbnpqAé"]) + directive[at + rng.randrange(2):]
        form += rng.choice(["", "", "|", " é ", "%%", "(", ")"]) + "%" + directive
        args.append(value_for(letter))
        if name is not None and rng.random() < 0.97:
            keys[name] = args[-1] if is_json(args[-1]) else data()
    if named:
        return form, keys if rng.random() < 0.97 else (keys, 1)
    args = rng.choice([args] * 30 + [args[:-1], args + [data()]])
    # One argument that is a map stands for the mapping, and not for a tuple that holds it.
    return form, args[0] if len(args) == 1 and isinstance(args[0], dict) else tuple(args)


def argument(value):
    if isinstance(value, (list, dict)) or is_json(value) and rng.random() < 0.1:
        return ["json", json.dumps(value, ensure_ascii=False, separators=(",", ":"))]
    if value is None:
        return ["null"]
    if isinstance(value, bool):
        return ["bool", str(value).lower()]
    if isinstance(value, int):
        bits = next(bits for bits in (8, 32, 64, 128) if abs(value) < 2 ** (bits - 1))
        return [("i" if value < 0 else rng.choice("iu")) + str(bits), str(value)]
    if isinstance(value, float):
        return ["f64", rng.choice(["nan", "-nan"]) if math.isnan(value) else repr(value)]
    if isinstance(value, bytes):
        return ["bytes", value.hex()]
    return ["char" if len(value) == 1 and rng.random() < 0.3 else "str", value]


def difference(form, right, out):
    """Why cformat refuses a call that Python carries out, if it does."""
    if re.search("[\ud800-\udfff]", out):
        return "a surrogate"
    if len(out) > 2**20:
        return "past the limits"
    if isinstance(right, dict) and re.match(r"(?:[^%]|%%)*%[^%(][^%]*(?:%%[^%]*)*%\(", form):
        return "a name after a directive with none"
    return None


def write(form, right):
    args = right if isinstance(right, tuple) else (right,)
    row = {"dialect": "python", "format": form, "args": [argument(value) for value in args]}
    try:
        row["out"] = form % right
    except (TypeError, ValueError, OverflowError, KeyError, MemoryError):
        row["error"] = True
    why = "out" in row and difference(form, right, row["out"])
    if not why:
        print(json.dumps(row, separators=(",", ":")))
    return why or "written"


def edges():
    """The characters on both sides of each place where `repr` starts or stops escaping."""
    changes = [code for code in range(1, 0x110000) if chr(code).isprintable() != chr(code - 1).isprintable()]
    return "".join(chr(code) for at in changes for code in (at - 1, at) if not 0xD800 <= code < 0xE000)


write("%r", (edges(),))
print(dict(collections.Counter(write(*call()) for _ in range(int(sys.argv[1])))), file=sys.stderr)
