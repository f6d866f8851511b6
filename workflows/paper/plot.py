"""Draws docs/h50.png from the files in results/. Needs Matplotlib.

python3 workflows/paper/plot.py
"""

import tables
from matplotlib import pyplot as plt


def main() -> None:
    _, scale, dmrg = tables.SYSTEMS["h50"]
    found = tables.steps("h50")
    figure, panels = plt.subplots(1, len(dmrg), figsize=(9, 2.9), sharex=True, sharey=True, layout="constrained")
    for panel, point in zip(panels, dmrg, strict=True):
        published = [row for row in tables.read("published") if (row["system"], row["point"]) == ("h50", point)]
        names = [tables.label(row["step"]) for row in published]
        for method, suffix, colour in (("vmc", "", "tab:blue"), ("gfmc", "_gfmc", "tab:orange")):
            ours = [found[point, row["step"] + suffix] for row in published]
            values = [scale * (float(row["energy"]) - dmrg[point]) for row in ours]
            errors = [scale * float(row["error"]) for row in ours]
            panel.errorbar(values, names, xerr=errors, fmt="o", ms=5, color=colour, label=f"SJMF, {method.upper()}")
            theirs = [float(row[method]) for row in published]
            panel.plot(theirs, names, "o", ms=9, mfc="none", color=colour, label=f"Paper, {method.upper()}")
        panel.set(title=f"H$_{{50}}$ at {point} bohr", xlim=(0, 3.8))
        panel.grid(axis="y", alpha=0.3)
    panels[1].set_xlabel("Energy above DMRG (mEh per electron)")
    panels[0].legend(loc="upper right", fontsize="small")
    figure.savefig(tables.RESULTS.parents[2] / "docs/h50.png", dpi=110)


if __name__ == "__main__":
    main()
