"""Why a sentence came out as it did."""
