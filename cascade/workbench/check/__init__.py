"""`cascade check`, `test` and `schema`: finding what is wrong with a query."""
