"""A frozen pretrained encoder of the BERT family, which gives each word a vector in context."""
