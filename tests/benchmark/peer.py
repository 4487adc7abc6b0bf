"""The model in NumPy and SciPy: the peer that the benchmark measures against.

It shares no code with the C solvers. The state is the macrophage classes, one row of nodes each,
followed by L_LDL, L_r, L_ap, L_n and H. Mediators are quasi-steady and psi_beta is below 1.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.integrate import solve_ivp
from scipy.sparse.linalg import splu

Array = NDArray[np.float64]
FIELDS = ("L_LDL", "L_r", "L_ap", "L_n", "H")


@dataclass
class Peer:
    """The discretised equations for one set of parameters, keyed by their usual names."""

    p: dict[str, float]

    def __post_init__(self) -> None:
        p = self.p
        self.nodes = nodes = int(p["nodes"])
        self.classes = int(p["l_max"]) + 1
        self.size = (self.classes + len(FIELDS)) * nodes
        x = np.linspace(0, 1, nodes)
        self.weights = np.full(nodes, x[1])
        self.weights[[0, -1]] /= 2
        level = np.arange(self.classes, dtype=float)
        fill = level / p["l_max"]
        death = 1 / (1 - p["psi_beta"] * fill)
        mobility = 1 - p["psi_D"] * fill ** p["mobility_power"]
        self.capacity = 2 * p["K_mean"] / (1 + np.exp(p["theta"] * (0.5 - x)))
        reach = np.sqrt(p["D_S"] / p["delta_S"])
        self.signal = (p["alpha"] / p["delta_S"] / (reach * np.sinh(1 / reach))
                       * np.cosh((1 - x) / reach) * self.weights)

        def over_nodes(matrix: Array) -> sparse.csr_matrix:
            return sparse.kron(sparse.csr_matrix(matrix), sparse.identity(nodes), format="csr")

        free = level[::-1]
        self.up = over_nodes(np.diag(-free) + np.diag(free[:-1], -1))
        self.down = over_nodes(np.diag(-level) + np.diag(level[1:], 1))
        self.room = over_nodes(p["kappa"] * (1 - fill))
        self.load = over_nodes(p["kappa"] * fill)
        self.debris = over_nodes(death * (1 + p["kappa"] * fill))
        self.spread = over_nodes(np.ones((self.classes, 1)))
        self.transport = sparse.block_diag([
            sparse.kron(sparse.diags(mobility), self.diffusion(p["D_M"], p["gamma"], p["gamma"]))
            - over_nodes(np.diag(death)),
            self.diffusion(p["D_LDL"], p["P_L0"], p["P_L1"]),
            sparse.csr_matrix((nodes, nodes)),
            self.diffusion(p["D_ap"], 0, 0),
            self.diffusion(p["D_n"], 0, 0),
            self.diffusion(p["D_H"], p["P_H0"], p["P_H1"]),
        ], format="csr")

    def diffusion(self, diffusivity: float, inner: float, outer: float) -> sparse.csr_matrix:
        faces = np.diff(np.identity(self.nodes), axis=0)
        flux = -diffusivity * (self.nodes - 1) * faces.T @ faces
        flux[0, 0] -= inner
        flux[-1, -1] -= outer
        return sparse.csr_matrix(flux / self.weights[:, None])

    def split(self, y: Array) -> tuple[Array, Array]:
        cells = self.classes * self.nodes
        return y[:cells], y[cells:].reshape(len(FIELDS), self.nodes)

    def uptake(self, fields: Array) -> Array:
        rates = np.array([self.p[name] for name in ("k_LDL", "k_r", "k_ap", "k_n")])
        return np.asarray(rates @ fields[:4])

    def rhs(self, _t: float, y: Array) -> Array:
        p = self.p
        m, fields = self.split(y)
        ldl, retained, apoptotic, necrotic, hdl = fields
        room = self.room @ m
        bind = p["k_b"] * ldl * (self.capacity - retained) - p["k_unb"] * retained
        rate: Array = self.transport @ y
        dm, d = self.split(rate)
        dm += np.tile(self.uptake(fields), self.classes) * (self.up @ m)
        dm += np.tile(p["k_H"] * hdl, self.classes) * (self.down @ m)
        signal = self.signal @ retained
        dm[0] += signal / (1 + signal) / self.weights[0]
        d[0] -= bind + p["k_LDL"] * ldl * room
        d[1] += bind - p["k_r"] * retained * room
        d[2] += self.debris @ m - (p["nu"] + p["k_ap"] * room) * apoptotic
        d[3] += p["nu"] * apoptotic - p["k_n"] * necrotic * room
        d[4] -= p["k_H"] * hdl * (self.load @ m)
        d[0, 0] += p["P_L0"] * p["L_star"] / self.weights[0]
        d[4, 0] += p["P_H0"] * p["H_star"] / self.weights[0]
        return rate

    def jacobian(self, _t: float, y: Array) -> sparse.csc_matrix:
        p, diag = self.p, sparse.diags
        m, fields = self.split(y)
        ldl, retained, apoptotic, necrotic, hdl = fields
        room = self.room @ m
        on = p["k_b"] * (self.capacity - retained)
        off = p["k_b"] * ldl + p["k_unb"]
        rising = diag(self.up @ m) @ self.spread
        gain = self.signal / (1 + self.signal @ retained) ** 2 / self.weights[0]
        columns = np.arange(self.nodes)
        recruits = sparse.csr_matrix((gain, (0 * columns, columns)), shape=rising.shape)
        cells = (diag(np.tile(self.uptake(fields), self.classes)) @ self.up
                 + diag(np.tile(p["k_H"] * hdl, self.classes)) @ self.down)
        blocks = [
            [cells, p["k_LDL"] * rising, p["k_r"] * rising + recruits, p["k_ap"] * rising,
             p["k_n"] * rising, p["k_H"] * diag(self.down @ m) @ self.spread],
            [diag(-p["k_LDL"] * ldl) @ self.room, diag(-on - p["k_LDL"] * room), diag(off),
             None, None, None],
            [diag(-p["k_r"] * retained) @ self.room, diag(on), diag(-off - p["k_r"] * room),
             None, None, None],
            [self.debris - diag(p["k_ap"] * apoptotic) @ self.room, None, None,
             diag(-p["nu"] - p["k_ap"] * room), None, None],
            [diag(-p["k_n"] * necrotic) @ self.room, None, None,
             p["nu"] * sparse.identity(self.nodes), diag(-p["k_n"] * room), None],
            [diag(-p["k_H"] * hdl) @ self.load, None, None, None, None,
             diag(-p["k_H"] * (self.load @ m))],
        ]
        return (sparse.bmat(blocks) + self.transport).tocsc()

    def run(self, times: list[float], rtol: float) -> Array:
        """The states at the given times, one a row, by BDF with the exact sparse Jacobian."""
        result = solve_ivp(self.rhs, (0, times[-1]), np.zeros(self.size), method="BDF",
                           jac=self.jacobian, t_eval=times, rtol=rtol, atol=rtol * 1e-3)
        if not result.success:
            raise RuntimeError(result.message)
        return np.asarray(result.y.T)

    def newton(self, guess: Array, tolerance: float) -> Array | None:
        """The root near the guess by Newton's method with sparse LU, or None if it fails."""
        y = guess.copy()
        for _ in range(12):
            step = splu(self.jacobian(0, y)).solve(-self.rhs(0, y))
            y += step
            if np.abs(step).max() <= tolerance * np.abs(y).max():
                return y
        return None

    def profiles(self, y: Array) -> dict[str, Array]:
        m, fields = self.split(y)
        cells = m.reshape(self.classes, self.nodes).sum(axis=0)
        return dict(zip(FIELDS, fields), M=cells, L_M=cells + self.load @ m)
