"""The parts that all the networks share, and training them."""
