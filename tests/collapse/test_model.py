"""The mesh, the imperfections and the deck, none of which needs the solver."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import cfslib as cfs
from cfslib.collapse.caveats import caveats
from cfslib.collapse.cross_section import patches
from cfslib.collapse.deck import deck
from cfslib.collapse.mesh import Face
from cfslib.collapse.model import Model, Options
from cfslib.collapse.parts import Splitter
from cfslib.collapse.skin import Skin
from cfslib.collapse.stored import examples, stored
from cfslib.collapse.study import design_strengths, sweep, with_every_sign
from cfslib.sections.shapes import SHAPES

STEEL, PUSH = cfs.Steel(350), cfs.Load(P=1000)
CHANNEL = cfs.lipped_channel(200, 75, 20, 2, r=3)
COLUMN = cfs.Member(CHANNEL, STEEL, 600, "fixed")
STAR = [(0, 0), (50, 0), (0, 50), (-50, 0), (0, -50)]
BOX = [(0, 0), (100, 0), (100, 60), (0, 60)]


def area(section, layers=1):
    face = Face.of(patches(section, 30, 1), layers)
    return face.forces(np.ones(len(face.points))).sum()


def imperfection(member, load=PUSH, **amplitudes):
    """The nodes of the perfect member, and their sideways moves."""
    options = Options(**{"local": 0, "distortional": 0, "overall": 0} | amplitudes)
    model = Model(member, load, options)
    return model.mesh.nodes(), (model.nodes - model.mesh.nodes())[:, :2]


@pytest.mark.parametrize("layers", [1, 3])
@pytest.mark.parametrize(
    "section, expected",
    [
        (CHANNEL, 2 * (190 + 2 * 65 + 2 * 15 + 2 * np.pi * 4)),
        (cfs.Section.from_centreline(BOX, 2, closed=True), 102 * 62 - 98 * 58),
        (cfs.chs(100, 4), np.pi * 96 * 4),
        (cfs.Section.from_strips(STAR[:4], [(0, 1, 2), (0, 2, 3), (0, 3, 2)]), 200 + 49 * 3),
        (cfs.Section.from_strips(STAR, [(0, k, 2) for k in range(1, 5)]), 396),
    ],
    ids=["channel", "box", "tube", "tee", "cross"],
)
def test_the_bricks_fill_the_walls(section, expected, layers):
    assert area(section, layers) == approx(expected, rel=0.002)


def test_the_walls_of_a_tee_share_their_nodes():
    tee = cfs.Section.from_strips(STAR[:4], [(0, k, 2) for k in range(1, 4)])
    face = Face.of(patches(tee, 30, 1), 1)
    assert len(face.points) == 8 + 5 * (len(face.quads) - 1)  # each shares one side of three nodes


@pytest.mark.parametrize("name", SHAPES)
def test_every_named_shape_is_meshed_with_its_own_area(name):
    section = SHAPES[name].example()
    assert area(section) == approx(section.properties.A, rel=0.003)


def test_the_end_forces_of_a_round_tube_add_up_to_the_load():
    tube, load = cfs.chs(100, 4), cfs.Load(P=1000, Mx=3e4, My=-2e4)
    face = Face.of(patches(tube, 25, 1), 1)
    forces = face.forces(load.stress(tube, face.points))
    assert [forces.sum(), *forces @ face.points] == approx([1000, -2e4, 3e4], rel=0.002)


def test_the_usual_amplitudes_are_those_of_the_papers():
    def amplitudes(member):
        return {k: found.amplitude for k, found in Model(member, PUSH).imperfections.items()}

    assert amplitudes(COLUMN) == approx({"local": 0.68, "distortional": 1.88, "overall": 0.4})
    assert amplitudes(cfs.Member(cfs.ehs(140, 85, 3), STEEL, 300))["local"] == approx(0.06)
    # Ma et al. measured 0.174 mm on this tube.
    assert amplitudes(cfs.Member(cfs.chs(89, 2.96), STEEL, 300))["local"] == approx(0.174, rel=0.01)
    # Walker's rule, for a square tube whose walls buckle as simply supported plates.
    square = cfs.Section.from_centreline([(0, 0), (200, 0), (200, 200), (0, 200)], 4, closed=True)
    critical = 4 * np.pi**2 * 203_000 / (12 * 0.91) * (4 / 200) ** 2
    walker = 0.3 * 4 * np.sqrt(350 / critical)
    assert amplitudes(cfs.Member(square, STEEL, 600))["local"] == approx(walker, rel=0.01)


@pytest.mark.parametrize("kind", ["local", "distortional", "overall"])
@pytest.mark.parametrize("ends", ["pinned", "fixed"])
def test_an_imperfection_has_its_amplitude_and_sign_and_spares_the_ends(kind, ends):
    member = replace(COLUMN, ends=ends)
    nodes, moves = imperfection(member, **{kind: 1.5})
    assert np.hypot(*moves.T).max() == approx(1.5, rel=0.03)
    assert moves[np.isin(nodes[:, 2], [0, 600])] == approx(0, abs=1e-9)
    assert imperfection(member, **{kind: -1.5})[1] == approx(-moves)


def test_a_positive_distortional_imperfection_opens_the_flanges():
    nodes, moves = imperfection(COLUMN, distortional=1)
    assert moves[(nodes[:, 1] > 150) & (nodes[:, 0] > 70), 1].max() > 0.9


@pytest.mark.parametrize("e", [-20, 20])
def test_a_positive_bow_lengthens_the_lever_arm(e):
    channel = cfs.Member(CHANNEL, STEEL, 3000, "warping-fixed")
    moves = imperfection(channel, cfs.Load.eccentric(1, ex=e / 4), overall=2)[1]
    assert moves[:, 0].mean() * e < -10
    tube = cfs.Member(cfs.chs(100, 4), STEEL, 400)
    moves = imperfection(tube, cfs.Load.eccentric(1, ey=e), overall=2)[1]
    assert moves[:, 1].mean() * e < -10 and not moves[:, 0].any()


@pytest.mark.parametrize(
    "member, load, options, field",
    [
        (COLUMN, cfs.Load(Mx=1), {}, "ends"),
        (replace(COLUMN, ends="fixed-pinned"), PUSH, {}, "ends"),
        (replace(COLUMN, Kx=2), PUSH, {}, "member"),
        (replace(COLUMN, restraints=[cfs.Hold(0, "x")]), PUSH, {}, "restraints"),
        (replace(COLUMN, length=40_000), PUSH, {}, "mesh"),
        (COLUMN, cfs.Load(P=-1), {}, "P"),
        (COLUMN, cfs.Load(), {}, "load"),
        (COLUMN, PUSH, {"local": 0, "distortional": 0, "overall": 0}, "local"),
        (COLUMN, PUSH, {"overall": float("nan")}, "overall"),
        (COLUMN, PUSH, {"offset": 100}, "offset"),
        (COLUMN, PUSH, {"law": "*INCLUDE"}, "law"),
        (COLUMN, PUSH, {"layers": 1.5}, "layers"),
        (COLUMN, PUSH, {"imperfections": "walker"}, "imperfections"),
        (COLUMN, PUSH, {"signs": "best"}, "signs"),
        (COLUMN, PUSH, {"hardening": 0.05}, "hardening"),
        (COLUMN, PUSH, {"corner_fu": 500}, "corner_fy"),
        (COLUMN, PUSH, {"coupon": [(0.002, 400), (0.1, 500)]}, "fy"),
        (COLUMN, PUSH, {"coupon": [(0.175, 350), (10, 500)]}, "coupon"),
        (cfs.Member(cfs.chs(100, 4), STEEL, 300), PUSH, {"corner_fy": 400}, "corner_fy"),
        (COLUMN, PUSH, {"size": 10}, "size"),
        (COLUMN, PUSH, {"time_limit": 0}, "time_limit"),
    ],
)
def test_what_cannot_be_modelled_is_refused_by_name(member, load, options, field):
    with pytest.raises(cfs.InputError) as refusal:
        cfs.simulate(member, load, **options)
    assert refusal.value.field == field


@pytest.mark.parametrize(
    "recipe, section, length, expected",
    [
        ("hasanali", CHANNEL, 500, {"local": 0.68, "distortional": 1.88}),
        ("hasanali", CHANNEL, 1500, {"local": 0.68, "distortional": 1.88, "overall": 1.0}),
        ("ma", cfs.chs(89, 2.96), 600, {"local": 0.174}),
        ("ma", cfs.chs(323.9, 6), 2800, {"overall": 2800 / 1500}),
        ("chen", cfs.ehs(140, 85, 3), 500, {"local": 0.06}),
        ("martins", CHANNEL, 600, {"local": 0.2}),
        ("martins", cfs.lipped_channel(100, 75, 10, 2.5, r=3), 800, {"distortional": 0.25}),
    ],
)
def test_a_recipe_has_the_modes_that_its_paper_gives_such_a_member(
    recipe, section, length, expected
):
    model = Model(cfs.Member(section, STEEL, length, "fixed"), PUSH, Options(imperfections=recipe))
    used = {kind: i.amplitude for kind, i in model.imperfections.items() if i.amplitude}
    assert used == approx(expected, rel=0.01)


@pytest.mark.parametrize(
    "section, load, half_waves, count",
    [
        (CHANNEL, PUSH, 3, 2),
        (CHANNEL, PUSH, 4, 1),  # end for end
        (cfs.lipped_z(200, 75, 20, 2), PUSH, 3, 1),  # half a turn about its axis
        (cfs.lipped_z(200, 75, 20, 2), cfs.Load.eccentric(1, ey=5), 3, 2),
    ],
)
def test_a_sign_that_only_turns_the_member_over_is_not_run(section, load, half_waves, count):
    options = Options(distortional=0, overall=0, mesh=0.5)
    model = Model(cfs.Member(section, STEEL, 153 * half_waves), load, options)
    assert len(with_every_sign(model)) == count


def test_a_finer_mesh_leaves_a_free_ends_elastic_length_alone():
    def elastic_length(fineness):
        model = Model(replace(COLUMN, ends="pinned"), PUSH, Options(mesh=fineness))
        numbers = deck(model).split("*ELSET, ELSET=OFELASTIC\n")[1].split("*")[0]
        bricks = model.mesh.bricks[np.array(numbers.replace(",", " ").split(), dtype=int) - 1]
        z = model.nodes[bricks, 2]
        return z[z < 300].max(), 600 - z[z > 300].min()

    assert elastic_length(0.5) == approx(elastic_length(1.5))


def corner_area(section):
    model = Model(cfs.Member(section, STEEL, 300, "fixed"), PUSH, Options(corner_fy=500))
    areas = model.mesh.face.at_gauss_points(model.mesh.face.points)[1].sum(axis=1)
    assert "*PLASTIC\n501.23" in deck(model) and "*PLASTIC\n350.6" in deck(model)  # fy (1 + fy/E)
    return areas @ model.corner_shares


def test_the_stronger_steel_fills_the_bends_or_a_sixth_of_the_depth_at_each_tip():
    assert corner_area(CHANNEL) == approx(2 * np.pi * 4 * 2, rel=0.02)  # a parabola for each arc
    angles = np.linspace(np.arcsin(2 / 3), np.pi / 2, 200)
    arc = np.trapezoid(np.hypot(22.5 * np.sin(angles), 72.5 * np.cos(angles)), angles)
    assert corner_area(cfs.ehs(150, 50, 5)) == approx(4 * arc * 5, rel=0.04)


def test_a_hole_takes_its_own_volume_and_leaves_no_loose_node():
    holes = cfs.Holes(60, 100, 280, first=150)
    model = Model(replace(COLUMN, holes=holes), PUSH, Options(layers=2))
    mesh = model.mesh
    areas = mesh.face.at_gauss_points(mesh.face.points)[1].sum(axis=1)
    assert np.diff(mesh.z[::2]) @ ~mesh.solid @ areas == approx(2 * 60 * 100 * 2)
    assert np.unique(mesh.bricks).tolist() == list(range(len(model.nodes)))
    x, y, z = mesh.nodes().T
    assert not ((x < 3) & (abs(y - 99) < 29.9) & (abs(z - 430) < 49.9)).any()
    assert stored(replace(examples()["Short column"], member=model.member)) is None


@pytest.mark.parametrize(
    "section, length, kind",
    [
        (CHANNEL, 600, "local"),
        (cfs.plain_channel(150, 50, 1), 400, "local"),
        (cfs.lipped_z(100, 75, 10, 2, r=3), 600, "distortional"),
        (cfs.hat(100, 75, 10, 2), 600, "distortional"),
        (cfs.lipped_channel(60, 50, 15, 3, r=3), 2000, "overall"),
        (cfs.angle(50, 50, 4), 1500, "overall"),
    ],
)
def test_a_finite_strip_mode_is_split_into_its_own_class(section, length, kind):
    amplitudes = {"local": 0, "distortional": 0, "overall": 0} | {kind: 2}
    model = Model(cfs.Member(section, STEEL, length), PUSH, Options(**amplitudes, mesh=0.5))
    splitter = Splitter.of(section, model.mesh.face, "distortional" in model.modes)
    rings = (
        splitter.to_feet @ n[model.mesh.numbers[::2]] for n in (model.mesh.nodes(), model.nodes)
    )
    sizes = dict(zip(amplitudes, (abs(part).max() for part in splitter.split(*rings)), strict=True))
    assert sizes[kind] > 0.85 * sum(sizes.values())


def test_a_title_cannot_add_a_card_to_the_deck():
    model = Model(COLUMN, PUSH)
    plain, titled = (deck(model, title=title).splitlines() for title in ("", "é\n*INCLUDE\r*X"))
    assert set(titled) - set(plain) == {"**   *INCLUDE *X"}


def test_the_abaqus_deck_keeps_rotations_on_the_pins():
    model = Model(replace(COLUMN, ends="warping-fixed"), cfs.Load(Mx=1))
    text, pin = deck(model, "abaqus"), len(model.nodes) + 1
    assert f"*RIGID BODY, REF NODE={pin}, PIN NSET=NEAR" in text and "ROT NODE" not in text
    assert f"{pin}, 4, 1, {pin + 2}, 4, -1, {pin + 4}, 3, -1\n" in text
    assert f"\n{pin}, 6, 6\n" in text and "*STATIC, RIKS" in text
    assert max(line.rstrip(",").count(",") for line in text.splitlines()) < 16


def test_the_design_methods_get_the_length_between_the_pins():
    tube, load = cfs.chs(89, 3), cfs.Load.eccentric(1, ey=20)
    model = Model(cfs.Member(tube, STEEL, 500), load, Options(offset=87.5))
    expected = cfs.strength(cfs.Member(tube, STEEL, 675), load, "aisc360").factor
    assert design_strengths(model)["aisc360"].factor == approx(expected)


@pytest.mark.parametrize("name", examples())
def test_a_stored_run_has_the_mesh_and_imperfections_that_its_model_has_now(name):
    model = examples()[name]
    assert stored(model).shapes.points == approx(Skin.of(model.mesh).middle(model.nodes), abs=1e-3)


def test_the_stored_runs_readings_obey_statics_and_beam_theory():
    beam, tube = examples()["Beam"], examples()["Round tube"]
    run, EI = stored(beam), 203_000 * beam.member.section.properties.Ixx
    assert run.moments == approx(run.factors)
    assert run.curvatures[1] == approx(run.factors[1] / EI, rel=0.05)
    assert run.deflections[1] == approx(run.factors[1] / EI * 1200**2 / 8, rel=0.05)
    run = stored(tube)
    assert run.moments == approx(run.factors * (24.71 + 220 / 1500 + run.deflections), rel=0.001)
    assert sum(run.shares.values()) == approx(1)


def test_a_stored_run_is_found_for_its_own_model_only():
    for model in examples().values():
        assert stored(model).passed_peak and len(stored(model).shapes.points)
        assert stored(replace(model, member=replace(model.member, length=601))) is None
    column = examples()["Short column"]
    amplitudes = [model.options.local for model in sweep(column, "local")]
    assert amplitudes == approx([-0.646, 0.1615, 0.646, 1.292])
    assert stored(sweep(column, "local")[2]).factor == stored(column).factor


def test_a_slender_stub_has_a_finer_mesh_than_the_same_walls_in_a_longer_member():
    stub, longer, stocky = (
        Model(cfs.Member(cfs.lipped_channel(300, 50, 25, t), cfs.Steel(350), L), cfs.Load(P=1)).mesh
        for t, L in ((1, 890), (1, 910), (4, 890))
    )
    assert stub.slices > 1.15 * longer.slices and len(stub.face.quads) > len(longer.face.quads)
    assert len(stocky.bricks) < len(longer.bricks)


@pytest.mark.parametrize("D, B", [(150, 50), (50, 150)])
def test_an_ellipse_is_warned_of_about_its_minor_axis_alone(D, B):
    beam = cfs.Member(cfs.ehs(D, B, 5), cfs.Steel(410), 500, "warping-fixed")
    about_x, about_y = (
        any("minor axis" in text for text in caveats(Model(beam, load), 1, False))
        for load in (cfs.Load(Mx=1), cfs.Load(My=1))
    )
    assert (about_x, about_y) == (D < B, D > B)


@pytest.mark.parametrize("holes", [None, cfs.Holes(40, 100, 200)])
def test_the_slices_beside_an_elastic_end_are_halved(holes):
    mesh = Model(cfs.Member(CHANNEL, STEEL, 600, holes=holes), PUSH).mesh
    edges = mesh.z[::2]
    for from_end in (edges, 600 - edges[::-1]):
        beyond = np.diff(from_end[from_end > mesh.ends - 1e-9])
        assert approx(mesh.ends) in from_end.tolist() and beyond[:4] == approx(beyond[0])
        assert beyond[0] < 0.55 * np.diff(edges).max()
    cut = np.diff(edges)[~mesh.solid.all(axis=1)].sum()
    assert cut == approx(100 * len(holes.centres(600)) if holes else 0)


@pytest.mark.parametrize(("mesh", "step"), [(0.5, 0.125), (1, 0.125), (2, 0.0625)])
def test_a_finer_mesh_takes_finer_steps(mesh, step):
    lines = deck(Model(COLUMN, PUSH, Options(mesh=mesh))).splitlines()
    assert float(lines[lines.index("*STATIC") + 1].split(",")[-1]) == step
