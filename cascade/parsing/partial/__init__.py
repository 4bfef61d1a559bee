"""The partial parser of TACAT (Castellón, Civit and Atserias 1998) and of FreeLing."""
