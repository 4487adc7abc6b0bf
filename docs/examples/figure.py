"""The paper's figure of a growing lesion whose cells are affected by lipid. It writes evolution.pdf."""

import matplotlib.pyplot as plt
from matplotlib.colors import LogNorm

import intima

lesion = intima.run(times=[0.1, 1, 5, 100])
lipids = {"L_LDL": "free LDL", "L_r": "retained LDL", "L_M": "in cells", "L_ap": "apoptotic",
          "L_n": "necrotic", "L_tot": "total"}
scale = LogNorm(lesion.m.max() / 1e5, lesion.m.max(), clip=True)

figure, rows = plt.subplots(4, 3, figsize=(9, 9), sharex=True, layout="constrained")
for moment, (left, middle, right) in enumerate(rows):
    for name, label in lipids.items():
        left.plot(lesion.x, lesion[name][moment], label=label)
    left.set(ylabel=f"t = {lesion.t[moment]:g} months\nlipid")
    mesh = middle.pcolormesh(lesion.x, lesion.l, lesion.m[moment].clip(scale.vmin), norm=scale,
                             rasterized=True)
    middle.set(ylabel="lipid load ℓ")
    right.plot(lesion.x, lesion.M[moment], color="black")
    right.set(ylabel="macrophages M", ylim=(0, None))
for axes in rows[-1]:
    axes.set(xlabel="depth x", xlim=(0, 1))
figure.legend(handles=rows[0, 0].lines, loc="upper left", ncols=2, fontsize="small")
figure.colorbar(mesh, ax=rows[:, 1], location="top", label="cells by depth and load, m")
figure.savefig("evolution.pdf")
print(lesion.to_pandas("summary")[["t", "L_tot_mean", "M_mean", "M_shape"]].to_string(index=False))
