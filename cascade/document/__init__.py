"""The blackboard: reading XML, editing it with undo, and XPath."""
