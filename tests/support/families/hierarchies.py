"""Plain loops for trees and dendrograms, and the published examples of g03ec, g03eh and g03ej."""

import math

POINTS = [[5, 2], [1, 1], [4, 3], [1, 2], [5, 0]]
TREE = {
    "ilc": [2, 1, 1, 1],
    "iuc": [4, 3, 5, 2],
    "cd": [1, 2, 6.5, 14.125],
    "iord": [1, 3, 5, 2, 4],
    "dord": [2, 6.5, 14.125, 1, 14.125],
}
CLUSTERS = [1, 2, 1, 2, 1]
PICTURE = [
    "      -------  ",
    *["      I     I  "] * 9,
    "   ---*     I  ",
    *["   I  I     I  "] * 6,
    "---*  I     I  ",
    "I  I  I  ---*  ",
    "I  I  I  I  I  ",
]
DRAWN_POINTS = [[1, 1], [1, 2], [6, 3], [8, 2], [8, 0]]
EAST = [
    " " * 40,
    "        ...............................(",
    "       (                         .......",
    "       (                        (    ...",
    "       (........................(...(...",
]
SOUTH = [
    *[" " * 15] * 3,
    "   ----------  ",
    *["   I        I  "] * 27,
    "   I  ------*  ",
    *["   I  I     I  "] * 3,
    "   I  I  ---*  ",
    *["   I  I  I  I  "] * 2,
    "---*  I  I  I  ",
    "I  I  I  I  I  ",
]

FORMULAS = {
    1: lambda a, b, h, i, j, k: min(a, b),
    2: lambda a, b, h, i, j, k: max(a, b),
    3: lambda a, b, h, i, j, k: (j * a + k * b) / (j + k),
    4: lambda a, b, h, i, j, k: (j * a + k * b) / (j + k) - j * k * h / (j + k) ** 2,
    5: lambda a, b, h, i, j, k: a / 2 + b / 2 - h / 4,
    6: lambda a, b, h, i, j, k: ((i + j) * a + (i + k) * b - i * h) / (i + j + k),
}


def plain_tree(method, n, packed):
    """Searches every pair at every step."""
    pairs = [(k, j) for k in range(2, n + 1) for j in range(1, k)]
    d = dict(zip(pairs, map(float, packed), strict=True))
    members = {i: [i] for i in range(1, n + 1)}
    seams = {i: [] for i in members}
    ilc, iuc, cd = [], [], []
    while d:
        h = math.inf
        for pair, distance in d.items():
            if distance <= h:
                (k, j), h = pair, distance
        del d[k, j]
        if cd and h < cd[-1] and (method not in (4, 5) or cd[-1] - h <= 1e-14 * cd[-1]):
            h = cd[-1]
        for i in members.keys() - {j, k}:
            kept, b = (max(i, j), min(i, j)), d.pop((max(i, k), min(i, k)))
            d[kept] = FORMULAS[method](d[kept], b, h, *(len(members[c]) for c in (i, j, k)))
        members[j] += members.pop(k)
        seams[j] += [h, *seams.pop(k)]
        ilc, iuc, cd = [*ilc, j], [*iuc, k], [*cd, h]
    return {"ilc": ilc, "iuc": iuc, "cd": cd, "iord": members[1], "dord": [*seams[1], max(cd)]}


def plain_picture(orient, dord, dmin, dstep, nsym):
    """Visits every cell in turn."""
    south, east = [], [""] * len(dord)
    for level in range(nsym, 0, -1):
        bar, line = False, ""
        for i, height in enumerate(dord):
            q = (height - dmin) / dstep
            end = nsym if nsym <= q <= nsym * (1 + 1e-12) else math.floor(q) + 1
            east[i] += "(" if bar else "." if end > level else " "
            if end > level:
                line, bar = line + ("*  " if bar else "I  "), False
            elif end == level:
                line, bar = line + ("-  " if i == len(dord) - 1 else "---"), True
            else:
                line += "---" if bar else "   "
        south.append(line)
    west = [line[::-1].replace("(", ")") for line in east]
    return {"S": south, "N": south[::-1], "E": east, "W": west}[orient]
