"""cufsm-rs-py, an independent port of CUFSM, on the same mesh and stresses as ours."""

import cufsm_rs

from cfslib.buckling.strips.mesh import mesh_section


def peer_model(section, steel, load, line=None, **extras):
    line = line or mesh_section(section).line
    nodes = zip(line.points, load.stress(section, line.points), strict=True)
    strips = zip(line.ends + 1, line.t, strict=True)
    return cufsm_rs.Model(
        prop=[[1, steel.E, steel.E, steel.nu, steel.nu, steel.G]],
        node=[[n, x, y, 1, 1, 1, 1, stress] for n, ((x, y), stress) in enumerate(nodes, start=1)],
        elem=[[n, i, j, t, 1] for n, ((i, j), t) in enumerate(strips, start=1)],
        **extras,
    )
