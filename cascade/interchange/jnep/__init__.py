"""Network files, in the XML of the simulator jNEP."""
