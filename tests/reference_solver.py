"""A slow softened truss in real units, one beam at a time. It shares no code with the product.

It brackets td outside and β inside, and finds each steel strain from Leu & Lee's (2000) eqs 23 and 25 by a
further search, so it relies on none of the product's algebra.
"""

import math

from scipy.optimize import brentq


def root(function, low, high):
    return brentq(function, low, high, xtol=1e-300, rtol=1e-14, maxiter=500)


def solve(b, h, fc, fyl, fyt, al, at, s, *, circle=False, eds=0.0035, ec0=0.002, es=2e5, law="vecchio-collins"):
    ac, pc, xi = (math.pi * b * b / 4, math.pi * b, math.pi / 4) if circle else (b * h, 2 * (b + h), 1)
    ed, k1 = eds / 2, eds / ec0 * (1 - eds / (3 * ec0))

    def strain(area, fy, force):
        return root(lambda e: (e + ed) * area * min(es * e, fy) - ed * force, 0, 1e6)

    def state(td):
        a0, p0 = ac - pc * td / 2 + xi * td * td, pc - 4 * xi * td

        def strains(beta):
            force = a0 * k1 * beta * fc
            return strain(al, fyl, force), strain(at * p0 / s, fyt, force)

        def mismatch(beta):
            er = sum(strains(beta)) + ed
            if callable(law):
                return beta - law(er)
            return beta - (min(1, 1 / (0.8 + 170 * er)) if law == "vecchio-collins" else 0.9 / math.sqrt(1 + 600 * er))

        beta = root(mismatch, 1e-9, 1.1)
        el, et = strains(beta)
        return a0, beta, el, et, al * min(es * el, fyl) / p0, at * min(es * et, fyt) / s

    def equilibrium(td):
        _, beta, _, _, nl, nt = state(td)
        return k1 * beta * fc * td - nl - nt

    td = root(equilibrium, 1e-6, 0.49 * min(b, h))
    a0, beta, el, et, nl, nt = state(td)
    alpha = math.atan(math.sqrt(nt / nl))
    return {
        "torque": 2 * a0 * math.sqrt(nl * nt),
        "twist": eds / (td * math.sin(2 * alpha)),
        "strut_angle": math.degrees(alpha),
        "shear_flow_thickness": td,
        "softening": beta,
        "longitudinal_strain": el,
        "stirrup_strain": et,
    }
