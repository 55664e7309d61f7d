"""Mayor's method beside Föppl's on the dissertation's dome, each drawn by the same uncertain hand."""

import statistics

import graphostatik as gs

for case in ("P1", "W1", "H1"):
    for method in ("mayor", "culmann"):
        rows = gs.compare("plan-1", method=method, case=case, pencil=0.2).rows
        shares = sorted(100 * row.spread / abs(row.analytic) for row in rows if "-" in row.name and row.analytic)
        print(f"{case} {method:8} median {statistics.median(shares):.1f} %, largest {shares[-1]:.0f} %")
