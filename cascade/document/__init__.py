"""The blackboard: safe parsing, edits with undo, XPath and namespaces."""
