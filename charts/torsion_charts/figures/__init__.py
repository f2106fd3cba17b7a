"""Drawing: these modules show what they are given and solve nothing."""
