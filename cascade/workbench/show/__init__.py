"""`cascade show`: drawing trees."""
