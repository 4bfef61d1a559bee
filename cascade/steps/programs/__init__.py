"""Running the programs of <exec>, and talking to them."""
