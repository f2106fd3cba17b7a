"""Section checks for torsion with shear and bending. docs/codes.md says how each clause was confirmed."""
