"""Pictures: tiles, tilings, half-tiled boards and plots."""
