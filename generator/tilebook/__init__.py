"""Tilebook: proved tiling counts."""
