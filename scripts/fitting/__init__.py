"""Scripts that fit the models which ship in the binary."""
