"""Cremona's force plan of a plane truss (Landsberg, Art. 176)."""

from graphostatik.methods.cremona.plan import construct

__all__ = ["construct"]
