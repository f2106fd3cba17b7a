"""ACI 318-19, for normal-weight concrete without prestress."""
