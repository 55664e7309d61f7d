"""Whether masonry stands, as rigid blocks whose every joint has its own unknown forces (Livesley's programme).

The package follows one force from joint to joint. Here each block is balanced by itself.
"""

import cmath
import math
from itertools import pairwise

import numpy as np
from scipy.optimize import linprog

import graphostatik as gs
from graphostatik.methods.thrust_line import weights
from graphostatik.problems.masonry.arch_ring import ArchRing


def wrench(at, force):
    return np.array([force.real, force.imag, (at.conjugate() * force).imag])


def balance(joints, loads, pushes=()):
    """Joint i is (soffit, back, friction), and lies before block i; it may be None. A push is (block, point)."""
    columns = []
    for number, joint in enumerate(joints):
        if joint is None:
            continue
        soffit, back, friction = joint
        normal = (back - soffit) / abs(back - soffit) / 1j
        slants = (-friction, friction) if friction < 90 else (-90, 0, 90)
        for edge in (soffit, back):
            for slant in slants:
                column = np.zeros((len(loads) + 2, 3))
                column[number + 1] = wrench(edge, normal * cmath.rect(1, math.radians(slant)))
                column[number] = -column[number + 1]
                columns.append(column[1:-1].ravel())
    for block, at in pushes:
        column = np.zeros((len(loads), 3))
        column[block] = wrench(at, 1 + 0j)
        columns.append(column.ravel())
    given = np.concatenate(loads)
    return linprog(np.zeros(len(columns)), A_eq=np.transpose(columns), b_eq=-given / abs(given).max()).status == 0


def narrowed(soffit, back, share):
    middle = (soffit + back) / 2
    return middle + share * (soffit - middle), middle + share * (back - middle)


def arch_stands(model, share=1.0):
    arch = gs.load(model).structure
    ring = ArchRing(arch)
    left, right = weights.courses(ring, -1)[::-1], weights.courses(ring, 1)
    half = share * arch.abutment.real / 2
    beds = [(own.bed.at(-half), own.bed.at(half), model["arch"].get("friction", 90)) for own in left + right]
    joints = [(*narrowed(*joint, share * arch.core), arch.friction) for joint in ring.joints]
    stones = [own.weight for own in left] + weights.voussoirs(ring, "main") + [own.weight for own in right]
    loads = [wrench(complex(stone.x), -1j * stone.size) for stone in stones]
    return balance(beds[: len(left)] + joints + beds[len(left) :], loads)


def dome_stands(model, share=1.0):
    """A lune of one radian in 60 courses, of a dome of unit radius."""
    dome = model["masonry_dome"]
    thickness = dome["thickness"] / dome["radius"]
    angles = np.radians(np.linspace(dome.get("eye", 0), dome.get("springing", 90), 61))
    ways = np.sin(angles) + 1j * np.cos(angles)
    joints = [((1 - share * thickness / 2) * way, (1 + share * thickness / 2) * way) for way in ways]
    loads = []
    for top, bottom in pairwise(angles):
        radii, taus = np.meshgrid(1 + thickness * np.linspace(-0.475, 0.475, 20), np.linspace(top, bottom, 21)[1::2])
        xs = radii * np.sin(taus)
        parts = xs * radii * thickness * (bottom - top) / xs.size
        loads.append(np.array([0, -parts.sum(), -(parts * xs).sum()]))
    lantern = dome.get("lantern", 0) / (math.tau * dome["weight"] * dome["radius"] ** 3)
    loads[0] += wrench(ways[0], -1j * lantern)
    pushes = [(block, at) for block, (top, bottom) in enumerate(pairwise(joints)) for at in (*top, *bottom)]
    return balance([None, *((*joint, dome.get("friction", 30)) for joint in joints[1:])], loads, pushes)


def vault_stands(model, share=1.0):
    """Each stone has 100 strips, whose arches spring from a parabola through the groin's ends."""
    vault = gs.load(model).structure
    reach = abs(vault.corner)
    beds = [*vault.rib.joints, vault.rib.normals[-1]]
    loads = []
    for near, far in pairwise([0, *(bed.through.real for bed in beds)]):
        load = np.zeros(3)
        for x in np.linspace(near, far, 201)[1::2]:
            drop = vault.rise * (x / reach) ** 2
            weight = x * (far - near)
            thrust = weight * x / 4 / drop if vault.courses == "parallel" else 0
            load += wrench(complex(x, vault.rise - drop), complex(thrust, -weight))
        loads.append(load)
    half = share * vault.rib.depth / 2
    joints = [None, *((bed.at(-half), bed.at(half), 90) for bed in beds)]
    return balance(joints, loads, [(0, at) for at in narrowed(*vault.rib.crown, share)])


def wall_stands(model, share=1.0):
    """A plain block in 200 courses, which is pushed at its top."""
    (_, (width, _), (_, height), _), friction = model["wall"]["outline"], model["wall"]["friction"]
    course = -1j * model["wall"]["weight"] * width * height / 200
    loads = [wrench(complex(width / 2), course) for _ in range(200)]
    thrust = model["loads"]["main"]["thrusts"]
    loads[0] += wrench(complex(*thrust["at"]), complex(*thrust["force"]))
    levels = [1j * height * part for part in np.linspace(1, 0, 201)[1:]]
    return balance([None, *((*narrowed(level, level + width, share), friction) for level in levels)], loads)
