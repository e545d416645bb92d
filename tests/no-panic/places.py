"""Lists the places of the panics in a file of LLVM IR: its constants of type `core::panic::Location`."""

import re
import struct
import sys

ir = open(sys.argv[1], encoding="latin-1").read()
files = dict(re.findall(r'^(@\S+) = .* c"(.*\.rs)(?:\\00)?"', ir, re.M))
places = set()
for file, rest in re.findall(r'<\{ ptr (@\S+), \[16 x i8\] c"(.*)" \}>', ir):
    rest = re.sub(r"\\(\\|..)", lambda code: "\\" if code[1] == "\\" else chr(int(code[1], 16)), rest)
    if file in files:
        places.add((files[file], *struct.unpack("=8xII", rest.encode("latin-1"))))
for place in sorted(places):
    print("a panic is reachable at %s:%d:%d" % place)
