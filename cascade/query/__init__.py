"""Reading query elements: typed declarations, and the settings that steps have in common."""
