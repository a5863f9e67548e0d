# vvof cell agrees with the cuts and the initial fractions that VOFTools 5 gave for its own cells.
data=$(shared reference/voftools)
command -v python3 >/dev/null || need python3

python3 - "$data" <<'PYTHON'
import csv, io, itertools, json, os, struct, subprocess, sys

data = sys.argv[1]
os.environ["JAVA_OPTS"] = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"  # Many short runs.


def cell(*arguments):
    return subprocess.check_output([os.environ["VVOF"], "cell", *arguments], text=True)


def table(name):
    with open(f"{data}/{name}") as file:
        return list(csv.DictReader(file))


def off(row):
    return f"{data}/cells/{int(row['cell']):03}.off"


def cut(rows, column):
    columns = ["nx", "ny", "nz", column]
    with open("cuts.csv", "w") as file:
        csv.writer(file).writerows([columns] + [[row[key] for key in columns] for row in rows])
    cuts = list(csv.DictReader(io.StringIO(cell(off(rows[0]), "--cuts", "cuts.csv"))))
    assert len(cuts) == len(rows)
    return [float(made["volume"]) for made in cuts]


errors = []
for _, rows in itertools.groupby(table("expected.csv"), off):
    rows = list(rows)
    for row, given, placed in zip(rows, cut(rows, "c"), cut(rows, "fraction")):
        whole = float(row["cell_volume"])
        pair = abs(given - float(row["volume"])) / whole, abs(placed / whole - float(row["fraction"]))
        assert all(error <= 1e-12 for error in pair), (row, given, placed)
        errors.append(max(pair))
assert len(errors) == 336
print(f"{len(errors)} cuts: the worst is off by {max(errors):.1e} of its cell")


def single(value):
    return struct.unpack("f", struct.pack("f", value))[0]


# The manual's Table 5.2, with the single-precision constants that the data was made with.
SHAPES = {
    "1": f"(x-0.5)^2 + (y-0.5)^2 - {single(0.325)}^2",
    "2": f"((x-0.5)/0.5)^2 + ((y-0.5)/{single(0.2)})^2 - 1",
    "11": f"(x-0.5)^2 + (y-0.5)^2 + (z-0.5)^2 - {single(0.325)}^2",
    "12": f"({single(2 / 3)} - sqrt((x-0.5)^2 + (z-0.5)^2))^2 + (y-0.5)^2 - {single(1 / 3)}^2",
}
errors = {8e-6: [], 4e-4: []}
for row in table("init.csv"):
    options = "--inside", SHAPES[row["shape"]], "--nc", row["nc"], "--tol", row["tol"], "--json"
    error = abs(json.loads(cell(off(row), *options))["initial_fraction"] - float(row["fraction"]))
    # The manual's example 4 has grid planes through its vertices, so rounding decides its digits.
    tolerance = 4e-4 if (row["cell"], row["shape"]) == ("113", "12") else 8e-6
    assert error <= tolerance, (row, error)
    errors[tolerance].append(error)
for tolerance, found in errors.items():
    print(f"{len(found)} initial fractions held to {tolerance}: the worst is off by {max(found):.1e}")

example = json.loads(cell(f"{data}/vofvardef", "--json"))
for key, value in {"volume": 1, "c": 0.5, "distance": 0.5, "initial_fraction": 0.133985}.items():
    assert abs(example[key] - value) < 1e-6, (key, example)
PYTHON
