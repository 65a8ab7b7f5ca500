"""The pages on which signed-in editors decide."""
