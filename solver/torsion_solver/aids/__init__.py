"""The mechanics of design aids: what one section carries with any steel."""
