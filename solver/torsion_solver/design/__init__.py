"""Steel for a given torque."""
