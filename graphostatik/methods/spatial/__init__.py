"""Constructions for trusses in space."""
