"""Steps that build phrases and trees."""
