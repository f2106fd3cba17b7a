"""Checks, designs, curves and load cases for the beams of a schedule, worked out as tables."""
