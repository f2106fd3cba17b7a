"""EN 1992-1-1:2004, for normal-weight concrete without prestress, and vertical links."""
