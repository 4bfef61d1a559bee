"""jNEP's names for kinds of rule, filter and stopping condition."""

SPLICING, CHOUDHARY, LEFTMOST = "splicing", "splicingChoudhary", "leftMostParsing"
REGULAR, SET = "RegularLangMembershipFilter", "SetMembershipFilter"
REPEATS = "ConsecutiveConfigStoppingCondition"
STEPS = "MaximumStepsStoppingCondition"
DISAPPEAR = "WordsDisappearStoppingCondition"
NON_EMPTY = "NonEmptyNodeStoppingCondition"
