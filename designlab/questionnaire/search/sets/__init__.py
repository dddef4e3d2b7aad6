"""The search for choice sets of any size, under any utility and the survey writer's demands."""
