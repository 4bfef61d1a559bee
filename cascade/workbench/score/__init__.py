"""`cascade eval`: scoring a result against gold."""
