"""The combined-action softened truss model (CA-STM): a box of four panels under all six actions."""
