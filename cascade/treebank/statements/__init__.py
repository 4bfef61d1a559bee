"""What an annotator can say about a tree, and making it hold."""
